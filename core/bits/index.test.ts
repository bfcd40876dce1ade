import { expect, test } from "vitest";
import { bitsOf, expectClose, histogram, roughWords, stringsOf, sum } from "../../test/support/bits.ts";
import { binomialLaw, BlockWeights, distinctValueLaw, wordsForBlocks } from "./index.ts";

function plainWeights(words, layout, blocks) {
  const { bits, blockBits } = layout;
  if (blockBits >= bits) return stringsOf(words, layout, blockBits, blocks).map(sum);
  const perWord = Math.floor(bits / blockBits);
  return Array.from({ length: blocks }, (_, i) => {
    const end = bits - (i % perWord) * blockBits;
    return sum(bitsOf([words[Math.floor(i / perWord)]], layout).slice(end - blockBits, end));
  });
}

test.each([
  { skipBits: 0, bits: 32, blockBits: 32 },
  { skipBits: 2, bits: 30, blockBits: 30 },
  { skipBits: 1, bits: 30, blockBits: 7 },
  { skipBits: 0, bits: 32, blockBits: 1 },
  { skipBits: 4, bits: 20, blockBits: 19 },
  { skipBits: 20, bits: 10, blockBits: 11 },
  { skipBits: 31, bits: 1, blockBits: 16 },
  { skipBits: 0, bits: 32, blockBits: 640 },
  { skipBits: 9, bits: 3, blockBits: 1000 },
])("weights are those of a plain count, wherever the words are cut: %o", (layout) => {
  const words = roughWords(wordsForBlocks(layout, 203));
  const blocks = new BlockWeights(layout, 203);
  const weights = [];
  for (let at = 0, cuts = 0; at < words.length;) {
    weights.push(...blocks.read(words.subarray(at, (at += 1 + ((cuts += 37) % 151)))));
  }
  expect(weights).toEqual(plainWeights(words, layout, 203));
});

test("the law of distinct values is that of all hands of five from three", () => {
  const hands = Array.from({ length: 243 }, (_, hand) => new Set(hand.toString(3).padStart(5, "0")).size);
  const shares = histogram(hands, 4).map((count) => count / 243);
  expectClose(distinctValueLaw(3, 5), shares);
});

test("the binomial law", () => {
  const exact = [81, 108, 54, 12, 1].map((ways) => ways / 256);
  expectClose(binomialLaw(4, 0.25), exact);
  expect(sum(binomialLaw(2 ** 20, 0.999))).toBeCloseTo(1, 10);
});
