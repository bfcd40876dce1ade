import { run } from "@rngcrush/core";
import { expect, test } from "vitest";
import { overclaimedFloat } from "./support/flawed-field.ts";
import { float32, single } from "./support/sound.ts";

const only = ["bit-period", "bit-recurrence", "resolution", "bit-frequency"];
const quick = (source) => run({ battery: "quick", source, only, threads: 1 });

test.each([
  [float32, 2 ** 32],
  [single, 2 ** 23],
])(
  "a generator of floats that claims no resolution is judged at the one it shows (%#)",
  async (source, levels) => {
    expect(await quick(source)).toMatchObject({
      verdict: "pass",
      source: { levels, readAs: expect.stringContaining("(inferred)") },
    });
  },
);

test("the same floats fail once they claim 53 bits", async () => {
  const { results } = await quick(overclaimedFloat);
  expect(results.find(({ id }) => id === "resolution").status).toBe("fail");
});
