import { expect, test } from "vitest";
import { everySequence, sharesAround, tailsOf } from "../../test/support/samples.ts";
import { chiSquareStatistic } from "../stats/laws.ts";
import { binomialTails, chiSquareTails, logBinomialMass } from "../stats/tails.ts";
import { classChances, classOf, levelOf, uniformMoments } from "./levels.ts";
import { fitChiSquare, multinomialTails } from "./pearson.ts";
import { sumTails, uniformNodes } from "./saddlepoint.ts";
import { countStatistic, massTails, withExactTails } from "./small-laws.ts";

test.each([6, 100, 101, 1000])(
  "no value of %d levels slips a class, and the chances are their shares",
  (levels) => {
    for (const classes of [2, 3, 7, 10, 100]) {
      for (const right of [false, true]) {
        const counts = new Array(classes).fill(0);
        for (let k = 0; k < levels; k++) {
          const exact = right
            ? Math.ceil(((k || levels) * classes) / levels) - 1
            : Math.floor((k * classes) / levels);
          expect([classOf(k / levels, classes, right), levelOf(k / levels, levels)]).toEqual([exact, k]);
          counts[exact]++;
        }
        expect([...classChances(classes, levels, right)]).toEqual(counts.map((count) => count / levels));
      }
    }
  },
);

test.each([2, 3, 6, 24, 25, 100, 5000])("the moments and the nodes of %d levels equal plain sums", (levels) => {
  const plain = (f) => Array.from({ length: levels }, (_, k) => f(k / levels)).reduce((a, b) => a + b) / levels;
  const { mean, variance, fourth } = uniformMoments(levels);
  expect(mean).toBeCloseTo(
    plain((u) => u),
    12,
  );
  expect(variance).toBeCloseTo(
    plain((u) => (u - mean) ** 2),
    12,
  );
  expect(fourth).toBeCloseTo(
    plain((u) => (u - mean) ** 4),
    12,
  );
  const { points, weights } = uniformNodes(levels);
  const steep = (u) => Math.exp(-40 * u);
  expect(points.reduce((sum, u, i) => sum + weights[i] * steep(u), 0) / plain(steep)).toBeCloseTo(1, 6);
});

test.each([[[0, 1, 2, 3]], [[0, 1, 1, 2]]])(
  "the multinomial tails equal an enumeration, for classes %j",
  (classOfFace) => {
    const means = [...new Set(classOfFace)].map((c) => (7 * classOfFace.filter((each) => each === c).length) / 4);
    const values = everySequence(7, 4).map((faces) =>
      means.reduce(
        (sum, mean, c) => sum + (faces.filter((face) => classOfFace[face] === c).length - mean) ** 2 / mean,
        0,
      ),
    );
    for (const value of new Set(values.map((each) => Number(each.toFixed(12))))) {
      const [actual, exact] = [tailsOf(multinomialTails(means, value)), sharesAround(values, value)];
      expect(actual.left).toBeCloseTo(exact.left, 10);
      expect(actual.right).toBeCloseTo(exact.right, 10);
    }
  },
);

test("counts that match exactly have their own chance as the left tail", () => {
  const { value, logLeft } = fitChiSquare([10, 10], [10, 10]);
  expect([value, Math.exp(logLeft)]).toEqual([0, expect.closeTo(184756 / 2 ** 20, 10)]);
});

test("a textbook tail stands while it is right to a tenth, and critical values follow the law in use", () => {
  const textbook = chiSquareStatistic(8, 3);
  const inflated = (factor) => (x) => ({
    logLeft: -Infinity,
    logRight: chiSquareTails(x, 3).logRight + Math.log(factor),
  });
  const [kept, replaced] = [1.09, 2].map((factor) => withExactTails(textbook, inflated(factor), "other"));
  expect(kept).toMatchObject({ law: "chi-square", logRight: textbook.logRight });
  expect(replaced).toMatchObject({ law: "other", logRight: textbook.logRight + Math.LN2 });
  // The 5% and 2.5% points for three degrees of freedom.
  expect(kept.critical(0.05).high).toBeCloseTo(7.815, 3);
  expect(replaced.critical(0.05).high).toBeCloseTo(9.348, 2);
});

test("a count's tails and critical values are the sign test's", () => {
  const mass = (k) => (k < 0 || k > 20 ? -Infinity : logBinomialMass(k, 20, 0.5));
  const tails = (count) => massTails(mass, 10, count);
  for (let k = 0; k <= 20; k++) {
    expect(tails(k).logLeft).toBeCloseTo(binomialTails(k, 20, 0.5).logLeft, 10);
    expect(tails(k).logRight).toBeCloseTo(binomialTails(k, 20, 0.5).logRight, 10);
  }
  expect(countStatistic("heads", 9, { law: "", expected: 10, most: 20, tails }).critical(0.05)).toEqual({
    low: 6,
    high: 14,
  });
});

test("the saddlepoint tail of a skewed count is within 5% of the binomial, down to 1e-20", () => {
  const cumulants = (theta) => 40 * (Math.log(0.8 + 0.2 * Math.exp(theta)) - 0.2 * theta);
  const sum = { cumulants, deviation: Math.sqrt(6.4), span: 1 };
  for (const count of [2, 5, 10, 15, 25, 36]) {
    const side = count < 8 ? "logLeft" : "logRight";
    const error = sumTails(sum, (count - 8) / sum.deviation)[side] - binomialTails(count, 40, 0.2)[side];
    expect(Math.abs(error), `${count}`).toBeLessThan(0.05);
  }
});
