import { formatInteger, modInverse, type Outputs } from "@rngcrush/core";
import { confirmed, FEWEST, type Law } from "./relation.ts";

/** Outputs among which near neighbours are sought. */
const POOL = 2 ** 15;
/** Carries that differ by more than this would take too long to try. */
const MAX_GAP = 4096;

/** Two places whose outputs differ by `step`, and whose previous outputs differ by only `gap`. */
interface Twins {
  first: number;
  second: number;
  step: number;
  gap: number;
}

/** a·b mod m, all below 2^32 or equal to it. */
const times = (a: number, b: number, m: number) => (((a * (b >>> 16)) % m) * 65536 + a * (b & 65535)) % m;
const wrap = (x: number, m: number) => x - m * Math.floor(x / m);
const isWithin = (x: number, slack: number, m: number) => x <= slack || x >= m - slack;

/**
 * Multiply-with-carry of any lag r: x[n] = ±(a·x[n−r] + carry) mod base, where the carry is within 1 of
 * a·x[n−r−1] / base. After two nearly equal outputs the carries are nearly equal too, which leaves few values of a.
 */
export function searchCarry(outputs: Outputs, maxLag: number): Law | undefined {
  const { levels, length } = outputs;
  const x = outputs.high.map((word) => Math.round((word / 2 ** 32) * levels));
  const lags = Math.min(maxLag, length >> 1, length - FEWEST - 1);
  const neighbours = nearNeighbours(x.subarray(0, Math.min(POOL, length - lags)));
  // Marsaglia's complementary generators work in base 2^32 − 1.
  for (const base of outputs.width === undefined ? [levels] : [levels, levels - 1]) {
    const inverseOf = ({ step }: Twins) => modInverse(BigInt(step), BigInt(base));
    const one = neighbours.find(inverseOf);
    const other = neighbours.find((twins) => twins !== one);
    if (!one || !other) continue;
    const inverse = Number(inverseOf(one));
    const ratio = times(wrap(other.step, base), inverse, base);
    for (let lag = 1; lag <= lags; lag++) {
      const lowest = wrap(x[one.first + lag] - x[one.second + lag] - one.gap - 2, base);
      let miss = wrap(times(lowest, ratio, base) - x[other.first + lag] + x[other.second + lag], base);
      for (let carry = 0; carry <= 2 * (one.gap + 2); carry++) {
        if (isWithin(miss, other.gap + 2, base)) {
          const a = times((lowest + carry) % base, inverse, base);
          const law = check(x, lag, a, base, 1) ?? check(x, lag, base - a, base, -1);
          if (law) return law;
        }
        miss += miss + ratio >= base ? ratio - base : ratio;
      }
    }
  }
  return undefined;
}

/** The closest pairs, the closest first. */
function nearNeighbours(x: Uint32Array): Twins[] {
  const keys = new Float64Array(x.length - 1).map((_, i) => x[i] * POOL + i).toSorted();
  const pairs: Twins[] = [];
  const widest = Math.min(MAX_GAP, (64 * 2 ** 32) / keys.length ** 2);
  for (let k = 1; k < keys.length && pairs.length < 256; k++) {
    if (keys[k] - keys[k - 1] > (widest + 1) * POOL) continue;
    const [i, j] = [keys[k] % POOL, keys[k - 1] % POOL];
    pairs.push({ first: i + 1, second: j + 1, step: x[i + 1] - x[j + 1], gap: x[i] - x[j] });
  }
  return pairs.toSorted((a, b) => a.gap - b.gap);
}

function check(x: Uint32Array, lag: number, a: number, base: number, sign: number): Law | undefined {
  if (a < 2 || a > base - 2) return undefined;
  const checked = confirmed(x.length, lag + 1, (n) => {
    const sum = times(a, x[n - lag], base) + Math.floor((a * x[n - lag - 1]) / base);
    return isWithin(wrap(x[n] - sign * sum, base), 3, base);
  });
  if (checked === undefined) return undefined;
  const sum = `${a}·x[n−${lag}] + carry`;
  return {
    formula: `This is multiply-with-carry: x[n] = ${sign > 0 ? sum : `−(${sum})`} mod ${formatInteger(BigInt(base))}`,
    checked,
    facts: { operation: "multiply-with-carry", lags: [lag], a, base },
    insight: 4,
  };
}
