import { expect, test } from "vitest";
import { soundWords } from "../../test/support/bits.ts";
import { pearson } from "../../test/support/sorting.ts";
import { CellCounts } from "./cell-counts.ts";

const words = soundWords(200_000);

test.each([30, 70_000, 500_010])("sums the squares of %i counts as plain code does, after any use", (size) => {
  const counts = new CellCounts(size);
  const even = Array.from(words, (word) => word % size);
  const heaped = even.map((cell, i) => (i % 3 ? size - 1 : cell));
  for (const cells of [heaped, even]) {
    counts.clear();
    for (let at = 0; at < cells.length; at += 9999)
      counts.add(BigUint64Array.from(cells.slice(at, at + 9999), BigInt));
    const whole = pearson(cells, size);
    const rows = pearson(
      cells.map((cell) => Math.floor(cell / 10)),
      size / 10,
    );
    const stretched = (value, centre) => centre + (value - centre) / Math.sqrt(1 - 1 / cells.length);
    expect(counts.chiSquare().value / stretched(whole, size - 1)).toBeCloseTo(1, 9);
    expect(counts.overlappingChiSquare(10).value / stretched(whole - rows, 0.9 * size - 1)).toBeCloseTo(1, 9);
  }
});

test("counts that match exactly are no more unlikely than they are", () => {
  const counts = new CellCounts(2);
  counts.add(BigUint64Array.from({ length: 20 }, (_, i) => BigInt(i % 2)));
  expect(Math.exp(counts.chiSquare().logLeft)).toBeCloseTo(184756 / 2 ** 20, 9);
});
