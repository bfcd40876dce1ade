import {
  checkClasses,
  checkField,
  chiSquare,
  defineTest,
  describeField,
  describeMisfit,
  MAX_BLOCK,
  param,
  Tally,
} from "@rngcrush/core";
import { measuresOf } from "./laws.ts";
import walker from "./walk.wasm.ts";

/** The kernel takes this many walks at once. */
const LANES = 16;

export default defineTest({
  id: "random-walk",
  summary: "Five measures of a random walk",
  about: {
    statistic:
      "Each bit is a step up or down, and each of `samples` walks starts at a new word. Five measures, each by chi-square: H, the steps up; M, the highest point; J, the time spent above zero; R, the returns to zero; C, the changes of sign.",
    law: "With p(n, y) the chance of being at y after n steps, and L steps in all: H is binomial; M = y has chance p(L, y) + p(L, y + 1); J = k has p(k, 0) p(L − k, 0), the discrete arcsine law; R = y has p(L − y, y); C = y has 2 p(L − 1, 2y + 1).",
    valid: "`steps` is even and at least 4, and each measure must have two classes that expect 10 walks.",
    catches: "Bias and long-range dependence among bits; shift-register and lagged-Fibonacci generators.",
    meaning: "Sums of random steps will drift or turn back wrongly, as will simulations of diffusion or prices.",
    hypothesis: "The bits are fair and independent.",
    source:
      "Feller, An Introduction to Probability Theory and Its Applications, vol. 1, chapter III; TestU01's `swalk_RandomWalk1`",
  },
  params: {
    samples: param.samples,
    skipBits: param.skipBits,
    bits: param.bits,
    steps: { type: "integer", minimum: 4, maximum: 2 ** 20, multipleOf: 2, description: "Steps in one walk" },
  },
  check(params) {
    const problems = measuresOf(params.steps).flatMap(({ law }) => checkClasses(law, params.samples) ?? []);
    return checkField(params) ?? problems.at(-1);
  },
  needs({ samples, skipBits, bits, steps }) {
    const walkWords = Math.ceil(steps / bits);
    return {
      words: samples * walkWords,
      bits: skipBits + Math.min(bits, steps),
      memory: 4 * LANES * walkWords + 128 * steps,
      cost: 0.4 + (3 + 0.067 * steps) / walkWords,
    };
  },
  start(params) {
    const { samples, skipBits, bits, steps } = params;
    const measures = measuresOf(steps);
    const walkWords = Math.ceil(steps / bits);
    const kernel = walker();
    const tally = new Tally(kernel, measures.length * (steps + 1));
    kernel.call.prepare(skipBits, bits, steps, kernel.allocate(2 * (steps + 64)), tally.address);
    // Words wait here until they fill every lane.
    const room = LANES * walkWords + MAX_BLOCK;
    const queue = kernel.view(Uint32Array, kernel.allocate(4 * room), room);
    let queued = 0;
    const walk = (words: number) => {
      kernel.call.walk(queue.byteOffset, words / walkWords);
      queue.copyWithin(0, words, queued);
      queued -= words;
    };
    return {
      update(words) {
        queue.set(words, queued);
        queued += words.length;
        if (queued >= LANES * walkWords) walk(queued - (queued % (LANES * walkWords)));
      },
      finish() {
        walk(queued);
        const counts = tally.read();
        const statistics = measures.map(({ name, unit, law }, i) => {
          const label = (first: number, last: number) => `${unit * first}${first < last ? `–${unit * last}` : ""}`;
          const expected = law.map((chance) => chance * samples);
          return chiSquare(counts.subarray(i * (steps + 1)), expected, { name, label });
        });
        const tails = statistics.map(({ logLeft, logRight }) => Math.min(logLeft, logRight));
        const worst = tails.indexOf(Math.min(...tails));
        const misfit = describeMisfit(statistics[worst], measures[worst].describe);
        return {
          statistics,
          finding: `In walks of ${steps} steps, made from ${describeField(params)}, ${misfit}.`,
        };
      },
      reset: () => tally.clear(),
    };
  },
});
