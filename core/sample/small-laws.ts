import { logComplement } from "../stats/gamma.ts";
import type { Statistic, Tails } from "../stats/statistic.ts";

/** A textbook tail stands until the exact one is this much larger. */
const TOLERANCE = Math.log(1.1);

/**
 * Keeps a statistic's textbook tails where they are right to a tenth or err on the safe side, and puts the exact
 * ones in their place elsewhere. Critical values follow suit. `exact` is undefined where it would take too long.
 */
export function withExactTails(
  textbook: Statistic,
  exact: (value: number) => Tails | undefined,
  law: string,
): Statistic {
  const { value, rejects = "both" } = textbook;
  const truth = exact(value);
  if (!truth) return textbook;
  const [leftOff, rightOff] = (["logLeft", "logRight"] as const).map(
    (side) => truth[side] > textbook[side] + TOLERANCE,
  );
  const logLeft = leftOff ? truth.logLeft : textbook.logLeft;
  const logRight = rightOff ? truth.logRight : textbook.logRight;

  function critical(alpha: number) {
    const level = Math.log(rejects === "both" ? alpha / 2 : alpha);
    const corrected = (point: number | undefined, side: keyof Tails) => {
      const tail = (x: number) => exact(x)?.[side] ?? -Infinity;
      if (point === undefined || tail(point) <= level + TOLERANCE) return point;
      return crossing(tail, level, point, (Math.abs(point) / 4) * (side === "logRight" ? 1 : -1));
    };
    const points = textbook.critical?.(alpha) ?? {};
    const [low, high] = [corrected(points.low, "logLeft"), corrected(points.high, "logRight")];
    // Between two atoms of a discrete law the two can disagree, and the tail is what decides.
    const agrees =
      (low === undefined || value < low === logLeft <= level) &&
      (high === undefined || value > high === logRight <= level);
    return agrees ? { ...(low !== undefined && { low }), ...(high !== undefined && { high }) } : {};
  }

  if (!leftOff && !rightOff) return { ...textbook, critical };
  const decisive = rightOff || rejects !== "right";
  return {
    ...textbook,
    ...(decisive && { law }),
    shape: "bound",
    p: Math.exp(logRight),
    logLeft,
    logRight,
    critical,
  };
}

/** Where a tail falls to `level`, to about four digits, going outwards from `start` by steps of `stride`. */
function crossing(tail: (x: number) => number, level: number, start: number, stride: number): number {
  let [inside, outside] = [start, start + stride];
  for (let step = 0; step < 40 && tail(outside) > level; step++) [inside, outside] = [outside, outside + stride];
  for (let step = 0; step < 10; step++) {
    const middle = (inside + outside) / 2;
    if (tail(middle) > level) inside = middle;
    else outside = middle;
  }
  return outside;
}

/** A count between 0 and `most` with a known law, rejected on both sides. Its critical values are the last accepted. */
export function countStatistic(
  name: string,
  value: number,
  { law, expected, most, tails }: { law: string; expected: number; most: number; tails(count: number): Tails },
): Statistic {
  const firstWhere = (holds: (count: number) => boolean) => {
    let [low, high] = [0, most + 1];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (holds(middle)) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  const critical = (alpha: number) => ({
    low: firstWhere((count) => tails(count).logLeft > Math.log(alpha / 2)),
    high: firstWhere((count) => tails(count).logRight <= Math.log(alpha / 2)) - 1,
  });
  return { name, value, law, expected, shape: "discrete", rejects: "both", critical, ...tails(value) };
}

/** The tails of a count whose masses fall away on both sides of its mean, though odd and even ones may differ. */
export function massTails(logMass: (count: number) => number, mean: number, count: number): Tails {
  const step = count >= mean ? 1 : -1;
  const mass = logMass(count);
  const scale = Math.max(mass, logMass(count + step));
  let beyond = 0;
  for (let k = count + step, pair = 1; scale > -Infinity && pair > 1e-17 * beyond; k += 2 * step) {
    beyond += pair = Math.exp(logMass(k) - scale) + Math.exp(logMass(k + step) - scale);
  }
  const outer = scale === -Infinity ? scale : Math.min(0, scale + Math.log(beyond + Math.exp(mass - scale)));
  const inner = logComplement(scale + Math.log(beyond));
  return step > 0 ? { logLeft: inner, logRight: outer } : { logLeft: outer, logRight: inner };
}
