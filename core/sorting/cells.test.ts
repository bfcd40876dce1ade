import { expect, test } from "vitest";
import { soundWords } from "../../test/support/bits.ts";
import { disjointCells, groupsOf, orderOf, overlappingCells } from "../../test/support/sorting.ts";
import { Cells, checkGrid, gridBits } from "./cells.ts";
import { orderReader } from "./orders.ts";

const GRIDS = [
  [0, 2 ** 32, 1],
  [5, 2 ** 9, 1],
  [0, 2 ** 32, 2],
  [3, 2 ** 21, 3],
  [16, 2 ** 16, 4],
  [7, 512, 7],
  [31, 2, 64],
  [0, 2 ** 32 - 1, 2],
  [4, 1000, 6],
  [0, 3, 40],
].map(([skipBits, divisions, dimensions]) => ({ skipBits, divisions, dimensions }));

/** What `read` gives for blocks of ever different numbers of strides, some of them empty. */
function inBlocks(words, stride, read) {
  const answers = [];
  for (let at = 0, i = 1; at < words.length; i++) {
    answers.push(...read(words.subarray(at, (at += stride * ((i * i) % 71)))));
  }
  return answers;
}

test.each(GRIDS)("cells are the digits of their points: %o", (grid) => {
  const words = soundWords(200 * grid.dimensions);
  const apart = new Cells(grid);
  expect(inBlocks(words, grid.dimensions, (block) => apart.disjoint(block))).toEqual(disjointCells(words, grid));
  const cells = new Cells(grid);
  for (const part of [words.subarray(0, 199), words.subarray(50, 900)]) {
    const found = inBlocks(part, 1, (block) => cells.overlapping(block));
    expect([...found, ...cells.wrapAround()]).toEqual(overlappingCells(part, grid));
  }
});

test.each([2, 3, 12, 13, 14, 18])("orders of %i numbers follow algorithm P, ties included", (groupSize) => {
  const words = soundWords(300 * groupSize);
  for (const skipBits of [0, 29]) {
    const orders = inBlocks(words, groupSize, orderReader({ skipBits, groupSize }));
    expect(orders.map(Number)).toEqual(groupsOf(words, groupSize, skipBits).map(orderOf));
  }
});

test("a grid needs the bits that make its cells even", () => {
  expect(gridBits({ skipBits: 20, divisions: 1024, dimensions: 4 }, 0)).toBe(30);
  // Four bits give three divisions 6, 5 and 5 sixteenths, a relative variance of 1/128; five give 1/512.
  expect(gridBits({ skipBits: 0, divisions: 3, dimensions: 1 }, 1 / 127)).toBe(4);
  expect(gridBits({ skipBits: 0, divisions: 3, dimensions: 1 }, 1 / 129)).toBe(5);
  expect(checkGrid({ skipBits: 23, divisions: 1024, dimensions: 2 }, 1)).toMatch(/the 9 bits left/);
  expect(checkGrid({ skipBits: 0, divisions: 1024, dimensions: 7 }, 1)).toMatch(/at most 2\^64/);
});
