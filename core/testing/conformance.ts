import assert from "node:assert/strict";

/** One check of a suite, for any runner: `for (const { name, run } of suite) test(name, run)`. */
export interface Check {
  name: string;
  /** Throws if the plugin does not conform. */
  run(): void | Promise<void>;
}

/** Block lengths from 1 to beyond the longest block, in a fixed but irregular order. */
export function irregularLengths(): () => number {
  const limits = [1, 3, 70, 700, 40000];
  let calls = 0;
  return () => 1 + ((Math.imul(++calls, 0x9e3779b1) >>> 8) % limits[calls % limits.length]);
}

/** Names the first difference, where a deep comparison would print both arrays whole. */
export function assertSameDraws(actual: ArrayLike<number>, expected: ArrayLike<number>, problem: string): void {
  assert.equal(
    actual.length,
    expected.length,
    `${problem}: ${actual.length} elements instead of ${expected.length}`,
  );
  for (let i = 0; i < expected.length; i++) {
    if (actual[i] !== expected[i])
      assert.fail(`${problem}: element ${i} is ${actual[i]} instead of ${expected[i]}`);
  }
}
