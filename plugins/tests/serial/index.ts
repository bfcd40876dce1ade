import {
  chiSquare,
  classChances,
  classOf,
  defineTest,
  fitChiSquare,
  formatCount,
  maxValuesParam,
  param,
  sampleNeeds,
  tooSmall,
  wholeSample,
  worstClass,
  type Accumulator,
  type Outcome,
  type Skip,
  type Statistic,
} from "@rngcrush/core";

const MAX_CELLS = 2 ** 26;
const MAX_FITTED_CELLS = 4096;

/** The multinomial law is within reach for few cells; for more, the chi-square law needs fuller ones. */
const leastExpected = (cells: number) => (cells <= 16 ? 5 : 20);

/** The tuples that it takes to fill the smallest cell of a grid. */
function tuplesToFill(parts: number, dimensions: number, levels: number): number {
  return Math.ceil(
    leastExpected(parts ** dimensions) * (levels / Math.floor(levels / parts)) ** dimensions - 1e-6,
  );
}

export default defineTest({
  id: "serial",
  summary: "Frequencies of pairs, triples and longer tuples",
  about: {
    statistic:
      "Successive tuples of `dimensions` numbers, which do not overlap, fall in a grid of `divisions` parts a side. The cells' counts are judged by chi-square. Without `samples` it takes whatever sample it gets, and without `divisions` the finest grid that this can fill.",
    law: "Chi-square, with one degree of freedom fewer than there are cells. In a small sample the multinomial law takes its place wherever the chi-square tail is more than a tenth too small.",
    valid:
      "With `samples`, each cell must expect 10 tuples. Without, 5 in a grid of up to 16 cells, and 20 in a finer one.",
    catches: "Tuples that lie on few lines or planes, such as RANDU's triples; any dependence between neighbours.",
    meaning:
      "Points made of successive numbers do not fill space evenly, so simulations in several dimensions are biased.",
    hypothesis:
      "Successive numbers are independent and uniform, so tuples fall in each cell with its share of the cube.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.3.2 B; TestU01's `sknuth_Serial`",
  },
  params: {
    samples: { ...param.samples, optional: true, description: "How many tuples one replication takes" },
    maxValues: maxValuesParam,
    skipBits: param.skipBits,
    divisions: { ...param.divisions, optional: true },
    dimensions: { ...param.dimensions, maximum: 26, default: 2 },
  },
  reads: "either",
  check({ samples, skipBits, divisions, dimensions }) {
    const cells = (divisions ?? 2) ** dimensions;
    if (cells > MAX_CELLS)
      return `divisions^dimensions must be at most ${formatCount(MAX_CELLS)} (got ${formatCount(cells)})`;
    if (samples === undefined) return skipBits > 0 ? "skipBits needs samples" : undefined;
    if (divisions === undefined) return "samples needs divisions";
    if (samples < 10 * cells)
      return `samples must be at least ${formatCount(10 * cells)}, so that each cell expects 10`;
    if (skipBits + bitsNeeded(samples, divisions, dimensions) <= 32) return undefined;
    return `after skipBits ${skipBits} too few bits are left to cut evenly into ${divisions}: skip fewer, or use a power of two`;
  },
  needs({ samples, maxValues, skipBits, divisions = 2, dimensions }, { levels }) {
    const cells = divisions ** dimensions;
    if (samples === undefined) {
      return sampleNeeds(dimensions * tuplesToFill(Math.min(levels, divisions), dimensions, levels), maxValues);
    }
    const bits = skipBits + bitsNeeded(samples, divisions, dimensions);
    return { words: samples * dimensions, stride: dimensions, bits, memory: 8 * cells, cost: cells > 1e6 ? 8 : 3 };
  },
  start({ samples, maxValues, skipBits, divisions, dimensions }, { levels }) {
    if (samples !== undefined && divisions !== undefined)
      return countedCells(samples, skipBits, divisions, dimensions);
    return wholeSample(maxValues, (sample) => fittedCells(sample, levels, divisions, dimensions));
  },
});

/** Bits enough that parts of unequal size move the statistic by under a twentieth of its deviation. */
function bitsNeeded(samples: number, divisions: number, dimensions: number): number {
  const least = Math.log2(divisions);
  if (Number.isInteger(least)) return least;
  const tolerated = 0.05 * Math.sqrt(2 * divisions ** dimensions);
  return Math.ceil(least + Math.max(1, Math.log2((samples * dimensions) / (4 * tolerated)) / 2));
}

function countedCells(samples: number, skipBits: number, divisions: number, dimensions: number): Accumulator {
  const counts = new Float64Array(divisions ** dimensions);
  const scale = divisions / 2 ** 32;
  return {
    update(words) {
      for (let at = 0; at < words.length;) {
        let cell = 0;
        for (const end = at + dimensions; at < end; at++) {
          cell = cell * divisions + ((((words[at] << skipBits) >>> 0) * scale) | 0);
        }
        counts[cell]++;
      }
    },
    finish() {
      const statistic = chiSquare(counts, samples / counts.length, { label: cellLabel(divisions, dimensions) });
      return outcome(statistic, samples, divisions, dimensions);
    },
    reset: () => void counts.fill(0),
  };
}

function fittedCells(
  sample: Float64Array,
  levels: number,
  wanted: number | undefined,
  dimensions: number,
): Outcome | Skip {
  const tuples = Math.floor(sample.length / dimensions);
  const enoughFor = (parts: number) => tuplesToFill(parts, dimensions, levels);
  const finest = Math.max(2, Math.floor(MAX_FITTED_CELLS ** (1 / dimensions) + 1e-9));
  let divisions = Math.min(levels, wanted ?? finest);
  while (!wanted && divisions > 2 && tuples < enoughFor(divisions)) divisions--;

  const counts = new Float64Array(divisions ** dimensions);
  for (let at = 0; at + dimensions <= sample.length;) {
    let cell = 0;
    for (const end = at + dimensions; at < end; at++) cell = cell * divisions + classOf(sample[at], divisions);
    counts[cell]++;
  }
  const chances = classChances(divisions, levels);
  const expected = counts.map((_, cell) =>
    coordinates(cell, divisions, dimensions).reduce((mean, part) => mean * chances[part], tuples),
  );
  const label = cellLabel(divisions, dimensions);
  const statistic = tuples >= enoughFor(divisions) && fitChiSquare(counts, expected, { label });
  if (statistic) return outcome(statistic, tuples, divisions, dimensions);
  return tooSmall(
    sample.length,
    `a grid of ${formatCount(counts.length)} cells`,
    dimensions * enoughFor(divisions),
  );
}

function coordinates(cell: number, divisions: number, dimensions: number): number[] {
  return Array.from(
    { length: dimensions },
    (_, i) => Math.floor(cell / divisions ** (dimensions - 1 - i)) % divisions,
  );
}

function cellLabel(divisions: number, dimensions: number) {
  const name = (cell: number) => `(${coordinates(cell, divisions, dimensions).join(", ")})`;
  return (first: number, last: number) => (first === last ? name(first) : `${name(first)}–${name(last)}`);
}

function outcome(statistic: Statistic, tuples: number, divisions: number, dimensions: number): Outcome {
  const cells = divisions ** dimensions;
  const kind = ["numbers", "pairs", "triples"][dimensions - 1] ?? `tuples of ${dimensions}`;
  const manner = statistic.logLeft < statistic.logRight ? "more evenly than chance allows" : "unevenly";
  const detail =
    manner === "unevenly" && statistic.classes?.labels.length === cells ? `: ${worstClass(statistic)}` : "";
  return {
    statistics: [statistic],
    notes: [
      `${formatCount(tuples)} ${kind} in ${formatCount(cells)} cells, ${formatCount(divisions)} parts a side.`,
    ],
    finding: `Successive ${kind} fill a grid of ${formatCount(cells)} cells ${manner}${detail}.`,
  };
}
