import {
  collectOutputs,
  defineTest,
  formatCount,
  formatRuns,
  outputLevels,
  outputNeeds,
  RecurrenceFinder,
  type BitPlane,
  type Outcome,
  type Outputs,
  type Skip,
} from "@rngcrush/core";

/** Bits that a recurrence must predict beyond those that determine it. Chance does so once in 2^MARGIN. */
const MARGIN = 80;
/**
 * Every second term of a linear sequence is linear too, of no higher degree. Reading every eighth output therefore
 * loses nothing, and also finds generators that interleave 2, 4 or 8 streams, or give wide words in parts.
 */
const STEP = 8;
/** A recurrence with more terms than this is not written out. */
const SHOWN_LAGS = 4;

const bitsFor = (degree: number) => 2 * (degree + 1) + MARGIN;

export default defineTest({
  id: "bit-recurrence",
  summary: "A linear recurrence over GF(2) in any one bit",
  about: {
    statistic:
      "None: an exact search. The Berlekamp–Massey algorithm finds the shortest recurrence of each bit of the output, up to `maxDegree`, with or without a constant term. It reads every eighth output, which keeps any recurrence and also separates interleaved streams.",
    law: `A recurrence of degree d is fixed by 2d bits. It is reported only if it gives at least ${MARGIN} more, which fair bits do with probability below 2^−${MARGIN}.`,
    valid:
      "The time grows as the square of `maxDegree`. A short source is searched as far as its length allows. Of a range that is no power of two, only the bits that should be fair are searched.",
    catches:
      "Shift registers, xorshift, the Mersenne Twister, SFMT, WELL, the low bits of xorshift+ and xoshiro+, and lagged-Fibonacci generators.",
    meaning:
      "That bit is predictable by linear algebra. Work on binary matrices, codes or hashes will go wrong, and so may anything that uses the bit alone; most other simulations will not notice.",
    remarks:
      "A 32-bit stream may be 64-bit outputs in halves, so the words at odd places are searched too: their lowest and highest bits to `maxDegree`, the others to a quarter of it. A constant term adds 1 to the degree. `facts.linearBits` lists each bit found, with its degree.",
    source: 'Massey, "Shift-register synthesis and BCH decoding" (1969)',
  },
  params: {
    maxDegree: {
      type: "integer",
      minimum: 16,
      maximum: 2 ** 21,
      default: 20000,
      description: "The highest degree to search for",
    },
    edgesOnly: { type: "boolean", default: false, description: "Search only the lowest and the highest bit" },
  },
  reads: "either",
  needs({ maxDegree, edgesOnly }, source) {
    const searches = edgesOnly ? 4 : Math.log2(outputLevels(source)) + 4;
    const seconds = searches * maxDegree * (3e-8 + 3.3e-12 * maxDegree);
    return outputNeeds(source, STEP * bitsFor(maxDegree), 2 * bitsFor(16), seconds);
  },
  start: ({ maxDegree, edgesOnly }, source) =>
    collectOutputs(source, STEP * bitsFor(maxDegree), (outputs) => search(outputs, maxDegree, edgesOnly)),
});

/** A bit of the outputs at places first, first + step, … */
interface Strand extends BitPlane {
  first: number;
  step: number;
}

interface Linear extends Strand {
  degree: number;
  /** Bits over which the recurrence was seen to hold. */
  length: number;
}

function search(outputs: Outputs, maxDegree: number, edgesOnly: boolean): Outcome | Skip {
  const all = outputs.planes();
  if (all.length === 0) {
    return {
      skip: `no bit of ${formatCount(outputs.levels)} equally likely values is fair: test the generator's raw output`,
    };
  }
  const isEdge = (plane: BitPlane) => plane === all[0] || plane === all.at(-1);
  const planes = edgesOnly ? all.filter(isEdge) : all;
  let step = STEP;
  while (step > 1 && outputs.length < step * bitsFor(maxDegree)) step /= 2;
  const length = Math.min(bitsFor(maxDegree), outputs.length);
  const finder = new RecurrenceFinder(2 * length);

  const strands = planes.map((plane) => ({ ...plane, first: 0, step }));
  let found = strands.flatMap((strand) => linearity(finder, strand, length) ?? []);
  if (found.length === 0 && outputs.width === 32) {
    const halves = step > 1 ? [1] : [0, 1];
    found = halves.flatMap((first) =>
      planes.flatMap((plane) => {
        const reach = isEdge(plane) ? length : bitsFor(Math.ceil(maxDegree / 4));
        return linearity(finder, { ...plane, first, step: Math.max(2, step) }, reach) ?? [];
      }),
    );
  }
  const searchedDegree = Math.min(maxDegree, (length - MARGIN) >> 1);
  const facts = { searchedDegree, linearBits: found.map(({ bit, degree }) => ({ bit, degree })) };
  if (found.length === 0) return { statistics: [], facts };
  const lowest = found.reduce((best, each) => (each.degree < best.degree ? each : best));
  const finding = describe(finder, densest(finder, lowest), found, all.length);
  // A constant bit is linear only in name, and other tests say so more plainly.
  return { statistics: [], facts, flawed: true, finding, insight: lowest.degree > 2 ? 3 : 1 };
}

function load(finder: RecurrenceFinder, { words, shift, first, step }: Strand, length: number): void {
  const { bits } = finder;
  for (let i = 0; i < length; i++) bits[i] = (words[first + i * step] >>> shift) & 1;
}

function linearity(finder: RecurrenceFinder, strand: Strand, reach: number): Linear | undefined {
  const length = Math.min(reach, Math.ceil((strand.words.length - strand.first) / strand.step));
  load(finder, strand, length);
  const degree = finder.profile(length).complexity;
  return length - 2 * degree >= MARGIN ? { ...strand, degree, length } : undefined;
}

/** The same bit with the fewest outputs left out that still shows a recurrence. */
function densest(finder: RecurrenceFinder, linear: Linear): Linear {
  for (let step = 1; step < linear.step; step *= 2) {
    const denser = linearity(finder, { ...linear, first: linear.first % step, step }, linear.length);
    if (denser) return denser;
  }
  return linear;
}

function describe(finder: RecurrenceFinder, linear: Linear, found: Linear[], planes: number): string {
  const { bit, degree, step, length } = linear;
  load(finder, linear, length);
  const lags = finder.lags(degree).toReversed();
  const terms = lags.map((lag) => `b[n−${lag}]`).join(" xor ") || "0";
  const formula = lags.length <= SHOWN_LAGS ? `, b[n] = ${terms}` : "";
  const where = step === 1 ? "" : ` of every ${{ 2: "second", 4: "fourth", 8: "eighth" }[step]} output`;
  const others = [...new Set(found.map((each) => each.bit))]
    .filter((each) => each !== bit)
    .toSorted((a, b) => a - b);
  const rest =
    others.length === 0
      ? ""
      : others.length === planes - 1
        ? "; all the other bits are linear too"
        : `; ${others.length > 1 ? "bits" : "bit"} ${formatRuns(others)} ${others.length > 1 ? "are" : "is"} linear too`;
  return `Bit ${bit}${where} follows a linear recurrence of degree ${formatCount(degree)}${formula} (checked on ${formatCount(length)} outputs)${rest}.`;
}
