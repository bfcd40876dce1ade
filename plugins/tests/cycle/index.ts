import { costOf, defineTest, formatCount, MAX_BLOCK, type Outcome, type SourceTraits } from "@rngcrush/core";
import { Marks } from "./marks.ts";

/** A run that is compared holds at least this many random bits. */
const RUN_BITS = 120;
/** A repeat is followed for a whole lap, and for at least this many stretches. */
const FOLLOWED = 4;

/** The stream is cut into stretches of `spacing` numbers, and the last `size` of each are a mark. */
function layout(length: number, { packed, levels, wordBits }: SourceTraits) {
  const size = Math.ceil(RUN_BITS / (packed ? Math.min(32, Math.log2(levels)) : wordBits));
  const spacing = Math.min(MAX_BLOCK, Math.max(128, 2 ** Math.floor(Math.log2(length * size) / 2 - 1)));
  return { size, spacing, stretches: Math.floor(length / spacing) };
}

const perDraw = ({ wordsPerDraw }: SourceTraits) => (wordsPerDraw === 2 ? 2 : 1);

/** A mark that came again. */
interface Repeat {
  mark: number;
  /** Where it began in the window. */
  at: number;
  distance: number;
  /** Later stretches that kept the same distance. */
  followed: number;
  broken: boolean;
}

export default defineTest({
  id: "cycle",
  summary: "A cycle anywhere in a long stream",
  about: {
    statistic:
      "None: an exact search. A short run of the stream is kept every few thousand numbers. Each time the stream has grown by an eighth, and at its end, one whole stretch between two such marks is looked up among them. A match is then followed for a lap, at every later mark.",
    law: `A run holds at least ${RUN_BITS} random bits, so a sound source repeats one with probability below 2^−70.`,
    valid:
      "It finds a cycle whose length and lead-in together are under `length`, less three stretches of at most 16,384 numbers. On a source that ends sooner it may miss the last eighth.",
    catches:
      "Constant streams, short periods, generators that rounding or overflow drops into a short cycle, and buffers that are given out twice.",
    meaning: "Beyond one lap the stream gives nothing new: longer runs only repeat the same numbers.",
    remarks:
      "`facts.cycle` is the least period in draws, and `facts.enteredBy` a number of draws after which the stream was inside it. `period` gives the exact lead-in of a short sample.",
    source:
      "Shanks's baby steps and giant steps; Knuth, The Art of Computer Programming, vol. 2, 3.1, exercises 6 and 7",
  },
  params: {
    length: {
      type: "integer",
      minimum: 1024,
      maximum: 2 ** 36,
      description: "Words to read, or draws if they are packed",
    },
  },
  reads: "either",
  needs({ length }, source) {
    const { size, spacing, stretches } = layout(length, source);
    return {
      reads: source.packed ? "values" : "words",
      words: stretches * spacing,
      maxWords: stretches * spacing,
      minWords: 2 * spacing,
      stride: spacing,
      memory: stretches * (4 * size + 20) + 4 * spacing,
      cost: costOf(length, 0.13, 0.003 + 4e-6 * spacing),
    };
  },
  start({ length }, source) {
    const { size, spacing, stretches } = layout(length, source);
    const marks = new Marks(stretches, size);
    const window = new Int32Array(size + spacing);
    const run = new Int32Array(size);
    const scale = source.packed ? source.levels : 1;
    let nextLook = 1;
    let startsConstant = false;
    let repeat: Repeat | undefined;
    const done = () =>
      repeat !== undefined && (repeat.broken || repeat.followed >= Math.max(FOLLOWED, repeat.distance / spacing));

    function copy(block: Uint32Array | Float64Array, from: number, into: Int32Array): void {
      for (let i = into.length - 1; i >= 0; i--) into[i] = block[from + i] * scale + 0.5;
    }

    function look(): void {
      if (repeat) {
        const { mark, at, distance, followed } = repeat;
        const isPeriodic = window.subarray(distance).every((number, i) => number === window[i]);
        if (isPeriodic && marks.occursAt(mark + followed + 1, window, at)) repeat.followed++;
        else repeat.broken = true;
        return;
      }
      const match = marks.find(window);
      const distance = match && (marks.count - 1 - match.mark) * spacing + match.at;
      if (match && distance) repeat = { ...match, distance, followed: 0, broken: false };
      // The last stretch is left for following a match.
      nextLook = Math.min(stretches - 2, marks.count + Math.ceil(marks.count / 8));
    }

    return {
      update(block) {
        let used = 0;
        for (; used < block.length && !done(); used += spacing) {
          if (marks.count === 0) {
            startsConstant = block.subarray(perDraw(source), spacing).every((number, i) => number === block[i]);
          }
          if (repeat || marks.count === nextLook) {
            window.set(marks.run(marks.count - 1));
            copy(block, used, window.subarray(size));
            look();
          }
          copy(block, used + spacing - size, run);
          marks.add(run);
        }
        return used;
      },
      done,
      finish() {
        if (!repeat) return { statistics: [], facts: { cycle: null } };
        const start = startsConstant && repeat.mark === 0 ? 0 : (repeat.mark + 1) * spacing - size;
        return describe(repeat, start, marks.run(repeat.mark), source);
      },
    };
  },
});

function describe(
  { distance, followed, broken }: Repeat,
  start: number,
  run: Int32Array,
  source: SourceTraits,
): Outcome {
  const enteredBy = Math.ceil(start / perDraw(source));
  const flaw = { statistics: [], flawed: true };
  if (broken || followed === 0) {
    const unit = perDraw(source) === 2 ? "words" : "values";
    return {
      ...flaw,
      facts: { cycle: null, repeatedAt: start, distance },
      finding: `The ${run.length} ${unit} after the first ${formatCount(start)} come again, in the same order, ${formatCount(distance)} ${unit} later.`,
      meaning:
        "Part of the stream is given twice: look for a buffer that is not refilled, or a state that is reset.",
      insight: 3,
    };
  }
  const cycle = distance % perDraw(source) === 0 ? distance / perDraw(source) : distance;
  const state = start === 0 ? "is constant" : `has become constant by output ${formatCount(enteredBy)}`;
  const finding =
    cycle === 1
      ? `The stream ${state}${constantValue(run[0], source)}.`
      : `The stream repeats after ${formatCount(cycle)} values.`;
  const meaning = cycle === 1 ? "The generator's state no longer changes, or is not what it returns." : undefined;
  return { ...flaw, facts: { cycle, enteredBy }, finding, meaning, insight: 4 };
}

/** The value, where a word or a value holds all of it. */
function constantValue(number: number, { low, levels, packed }: SourceTraits): string {
  if (low === undefined || levels > 2 ** 32) return "";
  const level = packed ? number >>> 0 : Math.round(((number >>> 0) / 2 ** 32) * levels);
  return packed || Number.isInteger(Math.log2(levels)) ? `: it gives ${low + BigInt(level)} again and again` : "";
}
