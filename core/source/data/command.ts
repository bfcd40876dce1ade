import { spawn } from "node:child_process";
import { InputError, messageOf } from "../../errors.ts";
import { printableLines } from "../../format.ts";
import { chunkStream, type ByteStream } from "./bytes.ts";

/** How much of the end of a command's standard error is kept. */
const KEPT_ERRORS = 2000;
/** Milliseconds that a command gets to tidy up, or to deliver its last words. */
const GRACE = 300;
const hasGroups = process.platform !== "win32";

/** What a shell command writes. Closing it ends the command and everything that it started. */
export function commandStream(command: string): ByteStream {
  // A group of its own lets one signal reach a whole pipeline.
  const child = spawn(command, { shell: true, detached: hasGroups, stdio: ["ignore", "pipe", "pipe"] });
  let errors = "";
  let isClosed = false;
  child.stderr.setEncoding("utf8").on("data", (text) => (errors = (errors + text).slice(-KEPT_ERRORS)));
  const errorsEnded = new Promise((resolve) => child.stderr.on("close", resolve));
  const fault = new Promise<string | undefined>((resolve) => {
    child.on("error", (error) => resolve(`could not start (${messageOf(error)})`));
    child.on("exit", (code, signal) =>
      resolve(signal ? `was killed by ${signal}` : code ? `exited with status ${code}` : undefined),
    );
  });

  function signalAll(signal: NodeJS.Signals): void {
    try {
      if (hasGroups && child.pid) process.kill(-child.pid, signal);
      else if (child.pid) spawn("taskkill", ["/pid", String(child.pid), "/t", "/f"], { stdio: "ignore" });
    } catch {
      // Nothing is left to end.
    }
  }
  const killAll = () => signalAll("SIGKILL");
  // Being in another group, the command would outlive us if we were ended by a signal that nobody handles.
  const passOn = (signal: NodeJS.Signals) => {
    if (process.listenerCount(signal) > 1) return;
    killAll();
    release();
    process.kill(process.pid, signal);
  };
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  function release(): void {
    process.off("exit", killAll);
    for (const signal of signals) process.off(signal, passOn);
  }
  process.on("exit", killAll);
  for (const signal of signals) process.prependListener(signal, passOn);

  async function* output(): AsyncGenerator<Uint8Array> {
    try {
      yield* child.stdout;
    } catch (error) {
      if (!isClosed) throw error;
    }
    const problem = await fault;
    if (problem === undefined || isClosed) return;
    await briefly(errorsEnded);
    const said = errors.trim() ? `. Its standard error ends:\n${printableLines(errors.trimEnd())}` : "";
    throw new InputError(`it ${problem}${said}`);
  }

  return chunkStream(output(), async () => {
    if (isClosed) return;
    isClosed = true;
    signalAll("SIGTERM");
    child.stdout.destroy();
    await briefly(fault);
    killAll();
    child.stderr.destroy();
    release();
  });
}

function briefly(event: Promise<unknown>): Promise<unknown> {
  let timer: NodeJS.Timeout;
  return Promise.race([event, new Promise((resolve) => (timer = setTimeout(resolve, GRACE)))]).finally(() =>
    clearTimeout(timer),
  );
}
