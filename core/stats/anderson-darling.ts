import { CORRECTION, FIRST_STEP, LIMIT, STEP } from "./anderson-darling-table.ts";
import { logComplement, logPoissonMass } from "./gamma.ts";
import type { Statistic, Tails } from "./statistic.ts";
import { upperQuantile } from "./tails.ts";

const [TABLE_FROM, TABLE_TO] = [0.2, 5];
/** No number counts as nearer than this to 0 or 1, so that A² stays finite. */
const EDGE = Number.EPSILON / 2;

/** A parabola through three figures of the limit, and a line through two of the correction. */
function tabulatedLeft(value: number, n: number): number {
  const above = 1 + Math.floor(value / STEP);
  const back = above - value / STEP;
  const i = above - FIRST_STEP;
  const bend = LIMIT[i] - 2 * LIMIT[i - 1] + LIMIT[i - 2];
  const limit = LIMIT[i] - back * (LIMIT[i] - LIMIT[i - 1]) - (bend * back * (1 - back)) / 2;
  return limit + (CORRECTION[i] * (1 - back) + CORRECTION[i - 1] * back) / n;
}

/**
 * The tails of A² for n uniform numbers: exact for n = 1, tabulated in the middle, and beyond the table from
 * asymptotic forms that err on the high side.
 */
export function andersonDarlingTails(value: number, n: number): Tails {
  const fromLeft = (logLeft: number) => ({ logLeft, logRight: logComplement(logLeft) });
  const fromRight = (logRight: number) => ({ logLeft: logComplement(logRight), logRight });
  if (value <= 0) return fromLeft(-Infinity);
  if (n === 1) {
    // A² = −1 − ln u(1 − u). The floor is the chance of the few doubles that round to its least value.
    const left = Math.sqrt(Math.max(EDGE, 1 - 4 * Math.exp(-1 - value)));
    return { logLeft: Math.log(left), logRight: Math.min(0, Math.log(4 / (1 + left)) - 1 - value) };
  }
  if (value <= TABLE_FROM) {
    // The first term of Anderson and Darling's series (1954). A finite sample's tail is thinner still.
    return fromLeft(Math.log((2 + value / 4) / Math.sqrt(value)) - Math.PI ** 2 / (8 * value));
  }
  if (value <= TABLE_TO) return fromLeft(Math.log(tabulatedLeft(value, n)));
  // The tail is e^−x √(3/πx) while x is far below n, and e^−x · 2 nⁿ e^−n / n! far above, where all n numbers lie
  // at one end. Joined like this, the two are within a fifth above the true tail.
  const factor = Math.hypot(Math.sqrt(3 / (Math.PI * value)), 2 * Math.exp(logPoissonMass(n, n)));
  return fromRight(Math.min(Math.log(factor) - value, Math.log1p(-tabulatedLeft(TABLE_TO, n))));
}

/** Beyond the table TestU01 reports fitted curves: its authors' own up to 10, else Sinclair and Spurr's (1988). */
function reportedP(x: number, n: number): number | undefined {
  if (n === 1 || x < 0.01) return undefined;
  if (x > 10) return (1.732 * Math.exp(-x)) / Math.sqrt(Math.PI * x);
  if (x > TABLE_TO) return Math.exp(-1.06 * x) * (Math.exp(-0.56) + Math.exp(-1.03) / n);
  if (x > TABLE_FROM) return undefined;
  return 1 / (1 + Math.exp(1.784 + 0.9936 * x + 0.03287 / x - (2.018 + 0.2029 / x) / Math.sqrt(x)));
}

export function andersonDarlingStatistic(value: number, n: number, name = "anderson-darling"): Statistic {
  const tails = (x: number) => andersonDarlingTails(x, n);
  const critical = (alpha: number) => ({ high: upperQuantile(tails, alpha, 0, 1000) });
  const p = reportedP(value, n);
  return { name, value, law: "anderson-darling", rejects: "right", critical, p, ...tails(value) };
}

/** Tests whether numbers, in any order, are uniform on [0, 1]. For millions of them, see `UniformSample`. */
export function andersonDarling(uniforms: ArrayLike<number>, name?: string): Statistic {
  const sorted = Float64Array.from(uniforms).sort();
  const n = sorted.length;
  if (n === 0) throw new RangeError("the Anderson–Darling test needs at least one number");
  let sum = 0;
  for (let i = 0; i < n; i++) {
    const u = Math.min(1 - EDGE, Math.max(EDGE, sorted[i]));
    sum += (2 * i + 1) * Math.log(u) + (2 * (n - i) - 1) * Math.log1p(-u);
  }
  return andersonDarlingStatistic(-n - sum / n, n, name);
}
