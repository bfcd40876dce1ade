import { formatInteger, modInverse, type Outputs } from "@rngcrush/core";
import scanner from "./carry.wasm.ts";
import { confirmed, FEWEST, type Law } from "./relation.ts";

/** Outputs among which near neighbours are sought. */
const POOL = 2 ** 15;
/** The closest pairs that are kept, so that some differ by a number prime to the base. */
const PAIRS = 24;
/** Lags in one call of the kernel. */
const CHUNK = 1024;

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
  const x = levels === 2 ** 32 ? outputs.high : outputs.high.map((word) => Math.round((word / 2 ** 32) * levels));
  const lags = Math.min(maxLag, length >> 1, length - FEWEST - 1);
  const pool = Math.min(POOL, length - lags);
  const neighbours = nearNeighbours(x.subarray(0, pool), levels);
  const kernel = scanner();
  const [foundAt, start] = [kernel.allocate(4), kernel.load(x.subarray(0, pool + lags))];
  const side = ({ first, second, gap }: Twins) => [start + 4 * first, start + 4 * second, gap + 2] as const;
  // Marsaglia's complementary generators work in base 2^32 − 1.
  for (const base of outputs.width === undefined ? [levels] : [levels, levels - 1]) {
    const inverseOf = ({ step }: Twins) => modInverse(BigInt(step), BigInt(base));
    const one = neighbours.find(inverseOf);
    const other = neighbours.find((twins) => twins !== one);
    if (!one || !other) continue;
    const inverse = Number(inverseOf(one));
    kernel.call.setBase(base, times(wrap(other.step, base), inverse, base));
    for (let from = 1; from <= lags;) {
      const lag = kernel.call.nextLag(
        ...side(one),
        ...side(other),
        from,
        Math.min(lags, from + CHUNK - 1),
        foundAt,
      );
      from = lag ? lag + 1 : from + CHUNK;
      if (!lag) continue;
      const a = times(kernel.view(Uint32Array, foundAt, 1)[0], inverse, base);
      const law = check(x, lag, a, base, 1) ?? check(x, lag, base - a, base, -1);
      if (law) return law;
    }
  }
  return undefined;
}

/** The closest pairs, the closest first. */
function nearNeighbours(x: Uint32Array, levels: number): Twins[] {
  const sorted = x.subarray(0, -1).toSorted();
  // About 2·PAIRS pairs are this close; a wider gap than the bound would leave too many carries to try.
  const widest = Math.min(4096, (2 * PAIRS * levels) / sorted.length ** 2);
  const close: number[] = [];
  for (let k = 1; k < sorted.length; k++) if (sorted[k] - sorted[k - 1] <= widest) close.push(k);
  const gapAt = (k: number) => sorted[k] - sorted[k - 1];
  // Equal values must not give the same pair twice.
  const distinct = close.filter((k) => sorted[k - 1] !== sorted[k - 2]);
  return distinct
    .toSorted((a, b) => gapAt(a) - gapAt(b))
    .slice(0, PAIRS)
    .map((k) => {
      const j = x.indexOf(sorted[k - 1]);
      const i = x.indexOf(sorted[k], gapAt(k) === 0 ? j + 1 : 0);
      return { first: i + 1, second: j + 1, step: x[i + 1] - x[j + 1], gap: gapAt(k) };
    });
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
