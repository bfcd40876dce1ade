import { parentPort, workerData } from "node:worker_threads";
import { messageOf } from "../errors.ts";
import { probe } from "./code/probe.ts";

// A module that seeds itself from the clock must not seem to repeat itself because two probes started together.
if (workerData.isSecond) {
  const now = () => Math.floor(performance.timeOrigin + performance.now()) + 100_003_007;
  globalThis.Date = new Proxy(Date, {
    construct: (Real, given, target) => Reflect.construct(Real, given.length > 0 ? given : [now()], target),
    get: (Real, key) => (key === "now" ? now : Reflect.get(Real, key)),
  });
}

probe(workerData.question).then(
  (answer) => parentPort?.postMessage({ answer }),
  (error) => parentPort?.postMessage({ problem: messageOf(error) }),
);
