import type { Tails } from "../stats/statistic.ts";
import { normalTails } from "../stats/tails.ts";
import { uniformMoments } from "./levels.ts";

const NODES = 24;
/** The steepest tilt e^(θx), for x of range 1, that the nodes still integrate. */
const STEEPEST = 150;

/**
 * Gauss's rule for values k / levels: a weighted sum over these few points is the mean of any smooth function.
 * Up to 24 levels, they are the levels themselves.
 */
export function uniformNodes(levels: number): { points: number[]; weights: number[] } {
  const size = Math.min(levels, NODES);
  // The recurrence of the discrete Chebyshev polynomials, which become Legendre's as the levels grow.
  const links = Array.from({ length: size }, (_, k) => (k * k * (1 - (k / levels) ** 2)) / (4 * (4 * k * k - 1)));
  const rootsBelow = (x: number) => {
    let [count, ratio] = [0, 1];
    for (const link of links) if ((ratio = -x - link / ratio || -1e-300) < 0) count++;
    return count;
  };
  const roots = links.map((_, index) => {
    let [low, high] = [-0.5, 0.5];
    for (let step = 0; step < 54; step++) {
      const middle = (low + high) / 2;
      if (rootsBelow(middle) > index) high = middle;
      else low = middle;
    }
    return (low + high) / 2;
  });
  const weights = roots.map((x) => {
    let [before, now, squares] = [0, 1, 1];
    for (let k = 1; k < size; k++) {
      [before, now] = [now, (x * now - Math.sqrt(Math.abs(links[k - 1])) * before) / Math.sqrt(links[k])];
      squares += now * now;
    }
    return 1 / squares;
  });
  return { points: roots.map((x) => x + uniformMoments(levels).mean), weights };
}

/** A sum of terms of range at most 1, less its mean. */
export interface CentredSum {
  /** ln E[e^(θ·sum)]. */
  cumulants(theta: number): number;
  deviation: number;
  /** The distance between neighbouring values that it can take. */
  span: number;
}

/** The tails of a sum at z standard deviations, by the saddlepoint method, which holds far out even for few terms. */
export function sumTails(sum: CentredSum, z: number): Tails {
  const sign = Math.sign(z);
  const target = Math.abs(z) * sum.deviation - sum.span / 2;
  const tails = normalTails(z);
  if (target < 0.25 * sum.deviation) return tails;
  const far = logUpperTail((theta) => sum.cumulants(sign * theta), target, sum);
  return sign > 0 ? { ...tails, logRight: far } : { ...tails, logLeft: far };
}

/** Barndorff-Nielsen's r*, with Daniels' correction for a lattice; Chernoff's bound where no saddlepoint is in reach. */
function logUpperTail(
  cumulants: (theta: number) => number,
  target: number,
  { deviation, span }: CentredSum,
): number {
  let [low, high] = [0, STEEPEST];
  let theta = Math.min(target / deviation ** 2, STEEPEST / 2);
  for (let step = 0; step < 40; step++) {
    const h = 0.02 / deviation + 1e-3 * theta;
    const [before, at, after] = [theta - h, theta, theta + h].map(cumulants);
    const miss = (after - before) / (2 * h) - target;
    const curvature = (after - 2 * at + before) / h ** 2;
    if (miss ** 2 < 1e-8 * curvature) {
      const w = Math.sqrt(2 * (theta * target - at));
      const v = (2 / span) * Math.sinh((theta * span) / 2) * Math.sqrt(curvature);
      return normalTails(w + Math.log(v / w) / w).logRight;
    }
    if (miss > 0) high = theta;
    else low = theta;
    const newton = theta - miss / curvature;
    theta = newton > low && newton < high ? newton : (low + high) / 2;
  }
  return Math.min(0, cumulants(theta) - theta * (target + span / 2));
}
