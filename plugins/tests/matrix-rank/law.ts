/** The chance of each rank of a matrix of fair bits over GF(2). */
export function rankLaw(rows: number, columns: number): Float64Array {
  const full = Math.min(rows, columns);
  const law = new Float64Array(full + 1);
  const nonZero = (bits: number) => 1 - 2 ** -bits;
  law[full] = 1;
  for (let i = 0; i < full; i++) law[full] *= nonZero(Math.max(rows, columns) - i);
  for (let rank = full; rank > 0 && law[rank] > 0; rank--) {
    const [spareRows, spareColumns] = [rows - rank + 1, columns - rank + 1];
    const ratio = nonZero(rank) / (nonZero(spareRows) * nonZero(spareColumns));
    law[rank - 1] = law[rank] * ratio * 2 ** (1 - spareRows - spareColumns);
  }
  return law;
}
