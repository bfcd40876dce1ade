import { normalTails } from "../stats/tails.ts";

const PER_UNIT = 64;
const REACH = 8;

let table: Float64Array | undefined;

function tabulate(): Float64Array {
  const values = new Float64Array(2 * (2 * REACH * PER_UNIT + 1));
  for (let i = 0; i < values.length; i += 2) {
    const z = i / 2 / PER_UNIT - REACH;
    values[i] = Math.exp(normalTails(z).logLeft);
    values[i + 1] = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  }
  return values;
}

/**
 * Φ(z), quick enough for every draw of a battery: Taylor's series about the nearest point of a table of Φ and its
 * density φ. The derivatives of φ are Hermite polynomials times φ.
 */
export function normalCdf(z: number): number {
  if (!(Math.abs(z) < REACH)) return Math.exp(normalTails(z).logLeft);
  table ??= tabulate();
  const index = ((z + REACH) * PER_UNIT + 0.5) | 0;
  const x = index / PER_UNIT - REACH;
  const h = z - x;
  const s = x * x;
  const far = (s * (s - 6) + 3) / 120 - (h * x * (s * (s - 10) + 15)) / 720;
  const series = 1 - h * (x / 2 - h * ((s - 1) / 6 - h * ((x * (s - 3)) / 24 - h * far)));
  return table[2 * index] + table[2 * index + 1] * h * series;
}
