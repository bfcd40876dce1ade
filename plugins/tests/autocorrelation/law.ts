import { uniformMoments, uniformNodes } from "@rngcrush/core";

/** After this many links, each further one multiplies the moment generating function by the same factor. */
const SETTLED = 24;

/** The sum u₀u₁ + u₁u₂ + … of `count` products of independent values k / levels. */
export function productSum(count: number, levels: number) {
  const { mean, variance } = uniformMoments(levels);
  const shared = mean ** 2 * variance;
  const { points, weights } = uniformNodes(levels);

  // Neighbouring products share a value, so the expectation is taken link by link along the chain.
  function cumulants(theta: number): number {
    const links = points.map((u) => points.map((v, j) => weights[j] * Math.exp(theta * (u * v - mean ** 2))));
    let chain = points.map(() => 1);
    const growth: number[] = [];
    while (growth.length < Math.min(count, SETTLED)) {
      const next = links.map((row) => dot(row, chain));
      const total = dot(weights, next);
      chain = next.map((each) => each / total);
      growth.push(Math.log(total));
    }
    const settled = count > SETTLED ? (growth[SETTLED - 1] + growth[SETTLED - 2]) / 2 : 0;
    return growth.reduce((a, b) => a + b) + (count - growth.length) * settled;
  }

  const deviation = Math.sqrt(count * (variance ** 2 + 2 * shared) + 2 * (count - 1) * shared);
  return { mean: count * mean ** 2, deviation, span: levels ** -2, cumulants };
}

function dot(a: number[], b: number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
