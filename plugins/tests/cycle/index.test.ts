import { measure } from "@rngcrush/core/testing";
import { expect, test } from "vitest";
import { constant, lcgInDoubles } from "../../../test/support/flawed-field.ts";
import { drawing, inHalves, passesSoundSources, randomBelow } from "../../../test/support/laws.ts";
import { jsf32 } from "../../../test/support/sound.ts";
import cycle from "./index.ts";

const length = 2 ** 17;

function looping(tail, period) {
  const words = inHalves(jsf32, length);
  for (let i = tail + period; i < length; i++) words[i] = words[i - period];
  return words;
}

passesSoundSources(cycle, { length: 2 ** 15 });

test("it gives the least period, wherever the cycle is entered and blocks are cut", () => {
  for (const tail of [0, 1, 127, 5000, 64001]) {
    for (const period of [1, 2, 3, 127, 128, 129, 256, 1000, 65536]) {
      let cuts = 0;
      const { facts } = measure(cycle, { length }, looping(tail, period), {
        cut: () => 1 + ((cuts += 997) % 5000),
      });
      expect(facts.cycle, `after ${tail}`).toBe(period);
      expect(facts.enteredBy).toBeGreaterThanOrEqual(tail);
    }
  }
});

test.each([1n, 7n, 42n, 12345n])("an LCG computed in doubles falls into its known cycle from seed %s", (seed) => {
  const { flawed, finding } = measure(cycle, { length }, lcgInDoubles, { seed });
  expect([flawed, finding]).toEqual([true, "The stream repeats after 10,466 values."]);
});

test("a constant stream fails at once", () => {
  const { finding, words } = measure(cycle, { length: 2 ** 25 }, constant);
  expect(finding).toBe("The stream is constant: it gives 4294967295 again and again.");
  expect(words).toBeLessThan(2 ** 15);
});

test("a stream that is constant only after its start is not called constant", () => {
  expect(measure(cycle, { length }, looping(5, 1)).finding).toMatch(/^The stream has become constant by output/);
});

test.each([
  [{ range: [1, 6] }, 6n, 1n],
  [{ bits: 1 }, 2n, 0n],
  [{ bits: 64 }, 2n ** 64n, 0n],
])("the period of %o is counted in draws", (output, size, low) => {
  const generator = drawing(output, (seed) => {
    const random = randomBelow(seed);
    const lap = Array.from({ length: 1001 }, () => low + random(size));
    let n = 0;
    return () => lap[n++ % lap.length];
  });
  expect(measure(cycle, { length }, generator).facts.cycle).toBe(1001);
});

test("a buffer that is given twice is not called a cycle", () => {
  const words = inHalves(jsf32, length).copyWithin(40000, 10000, 20000);
  const { flawed, facts } = measure(cycle, { length }, words);
  expect(flawed).toBe(true);
  expect(facts).toMatchObject({ cycle: null, distance: 30000 });
});
