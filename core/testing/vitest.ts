import { expect } from "vitest";
import { run, type RunOptions } from "../run/index.ts";
import { verdictMessage, type BatteryOptions } from "./verdict.ts";

export type { BatteryOptions };

declare module "vitest" {
  // With no type parameters, it merges with both Vitest 4's and Vitest 5's, whose parameters differ.
  interface Matchers {
    /**
     * Runs a battery on the source, and passes if its verdict is `pass`; with `.not`, if it is `fail`.
     * A run that is incomplete or broke satisfies neither. Await it.
     */
    toPassBattery(battery: RunOptions["battery"], options?: BatteryOptions): Promise<void>;
  }
}

expect.extend({
  async toPassBattery(source: RunOptions["source"], battery: RunOptions["battery"], options?: BatteryOptions) {
    const document = await run({ ...options, battery, source });
    const [wanted, unwanted] = this.isNot ? ["fail", "pass"] : ["pass", "fail"];
    const lead =
      document.verdict === unwanted ? `expected the source to ${wanted}` : "the run has no verdict on the source";
    const satisfied = document.verdict === wanted;
    return { pass: satisfied !== Boolean(this.isNot), message: () => `${lead}\n${verdictMessage(document)}` };
  },
});
