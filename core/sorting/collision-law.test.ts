import { expect, test } from "vitest";
import { repeatsIn } from "../../test/support/sorting.ts";
import { collisionLaw, expectedCollisions } from "./collision-law.ts";

test("the exact law is that of every way to put 6 points in 5 cells", () => {
  const counts = Array.from({ length: 5 ** 6 }, (_, way) => repeatsIn([...way.toString(5).padStart(6, "0")]));
  const share = (holds) => counts.filter(holds).length / counts.length;
  const law = collisionLaw(6, 5);
  for (let count = 1; count <= 5; count++) {
    expect(Math.exp(law(count).logLeft)).toBeCloseTo(
      share((each) => each <= count),
      12,
    );
    expect(Math.exp(law(count).logRight)).toBeCloseTo(
      share((each) => each >= count),
      12,
    );
  }
  expect(expectedCollisions(6, 5)).toBeCloseTo(counts.reduce((sum, each) => sum + each) / counts.length, 12);
});

test("23 people share a birthday just over half the time", () => {
  expect(Math.exp(collisionLaw(23, 365)(1).logRight)).toBeCloseTo(0.507297, 6);
});

test("the mean keeps its digits when cells are very many", () => {
  expect(expectedCollisions(1e6, 2 ** 64) / (499999500000 / 2 ** 64)).toBeCloseTo(1, 12);
});

test("with few empty cells, the far tail stays near the exact one of a point fewer", () => {
  const cells = 13_000;
  const [exact, dense] = [100_000, 100_001].map((points) => collisionLaw(points, cells)(points - cells + 28));
  expect(exact.logRight).toBeLessThan(Math.log(1e-10));
  expect(Math.abs(dense.logRight - exact.logRight)).toBeLessThan(0.1);
});
