// @ts-check
import { chiSquare, defineTest, param } from "rngcrush";

/** A working start, which counts pairs of leading bits: put your own statistic in its place. */
export default defineTest({
  api: 1,
  id: "my-id",
  summary: "Pairs of the leading bits of successive words",
  about: {
    statistic: "The chi-square of how often each pair of leading `bits` comes.",
    law: "All pairs are equally likely.",
    catches: "Uneven values, and dependence between neighbours.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 B",
  },
  params: {
    samples: { ...param.samples, default: 20000 },
    bits: { type: "integer", minimum: 1, maximum: 10, default: 3, description: "Leading bits of each word" },
  },
  check: ({ samples, bits }) =>
    samples < 10 * 4 ** bits ? `samples must be at least ${10 * 4 ** bits}` : undefined,
  // With a stride of 2, no block ends in the middle of a pair.
  needs: ({ samples, bits }) => ({ words: 2 * samples, stride: 2, bits, memory: 8 * 4 ** bits }),
  start({ samples, bits }) {
    const counts = new Float64Array(4 ** bits);
    return {
      update(words) {
        for (let i = 0; i < words.length; i += 2) {
          counts[((words[i] >>> (32 - bits)) << bits) | (words[i + 1] >>> (32 - bits))]++;
        }
      },
      finish: () => ({
        statistics: [chiSquare(counts, samples / counts.length)],
        finding: `The leading ${bits} bits of successive words do not come in all pairs equally often.`,
      }),
    };
  },
});
