import { abs, mod, modInverse } from "@rngcrush/core";

/**
 * The a and m for which these rows are a basis of all c with Σ c[i]·a^i ≡ 0 mod m, if there are any. Then m is the
 * determinant, and each column of the adjugate is a multiple of (1, a, a², …) modulo m.
 */
export function multiplierOf(relations: Int32Array[]): { a: bigint; m: bigint } | undefined {
  const rows = relations.map((row) => Array.from(row, BigInt));
  const inverse = scaledInverse(rows);
  if (!inverse || inverse.scale < 2n) return undefined;
  const m = inverse.scale;
  let [one, next] = [0n, 0n];
  for (let column = 0; column < rows.length; column++) {
    one += inverse.rows[0][column];
    next += inverse.rows[1][column];
    const unit = modInverse(mod(one, m), m);
    if (unit === undefined) continue;
    const a = mod(next * unit, m);
    return rows.every((row) => row.reduceRight((sum, c) => (sum * a + c) % m) === 0n) ? { a, m } : undefined;
  }
  return undefined;
}

/** The inverse times ± the determinant, by Bareiss's elimination without fractions. */
function scaledInverse(matrix: bigint[][]): { rows: bigint[][]; scale: bigint } | undefined {
  const size = matrix.length;
  let rows = matrix.map((row, i) => [...row, ...row.map((_, j) => BigInt(i === j))]);
  let divisor = 1n;
  for (let k = 0; k < size; k++) {
    const chosen = rows.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (chosen < 0) return undefined;
    [rows[k], rows[chosen]] = [rows[chosen], rows[k]];
    const pivot = rows[k];
    rows = rows.map((row) =>
      row === pivot ? row : row.map((x, j) => (x * pivot[k] - row[k] * pivot[j]) / divisor),
    );
    divisor = pivot[k];
  }
  return { rows: rows.map((row) => row.slice(size)), scale: abs(divisor) };
}
