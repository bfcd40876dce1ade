import { expect, test } from "vitest";
import { soundWords } from "../../test/support/bits.ts";
import { andersonDarling } from "../stats/anderson-darling.ts";
import { UniformSample } from "./uniform-sample.ts";

const uniforms = Float64Array.from(soundWords(1_000_001), (word) => (word + 0.5) / 2 ** 32);

function squared(numbers, law?) {
  const sample = new UniformSample(numbers.length, law);
  for (let at = 0; at < numbers.length; at += 9999) sample.add(numbers.subarray(at, at + 9999));
  return sample.andersonDarling().value;
}

test.each([1, 7, 1000, 1_000_001])("gives the plain A² of %i numbers", (size) => {
  const numbers = uniforms.subarray(0, size);
  expect(squared(numbers)).toBeCloseTo(andersonDarling(numbers).value, 6);
});

test.each(Object.entries({ zeros: () => 0, ones: () => 1, narrow: (u) => 0.3 + u / 1e4, skewed: (u) => u * u }))(
  "gives the plain A² of numbers far from uniform: %s",
  (_, shape) => {
    const numbers = uniforms.slice(0, 100_000).map(shape);
    expect(squared(numbers) / andersonDarling(numbers).value).toBeCloseTo(1, 8);
  },
);

test("a law makes its numbers uniform", () => {
  const numbers = uniforms.subarray(0, 50_000);
  const exponential = { from: 0, to: 40, uniform: (x) => Math.exp(-x) };
  expect(
    squared(
      numbers.map((u) => -Math.log(u)),
      exponential,
    ),
  ).toBeCloseTo(andersonDarling(numbers).value, 6);
});
