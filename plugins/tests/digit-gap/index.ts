import {
  binomialTails,
  classChances,
  classOf,
  defineTest,
  formatCount,
  formatReal,
  kolmogorovStatistic,
  sampleNeeds,
  sampleParam,
  wholeSample,
  type Classes,
  type Outcome,
  type Skip,
} from "@rngcrush/core";

const LEAST_GAPS = 5;
/** Gaps are listed in the facts up to this many. */
const LISTED = 100;
/** The table has this many classes, each of this many lengths. */
const [ROWS, WIDTH] = [12, 4];

export default defineTest({
  id: "digit-gap",
  summary: "Gaps between repeats of a digit",
  about: {
    statistic:
      "The first decimal of each number is a digit, as is the face of a die. A gap is the count of other digits between two alike. D is the largest distance between the distribution function of the gaps, of `digit` or of all digits, and F(x) = 1 − 0.9^(x + 1).",
    law: "Kolmogorov's law for that many gaps, which is conservative because gap lengths are discrete. Only large D counts.",
    valid:
      "At least 5 gaps. A short sample cannot hold long gaps, so under 100 digits F gives way to the law of the gaps that fit: a length x has n − x − 1 places.",
    catches: "Digits that come back too soon, too late or too regularly.",
    meaning: "Similar values recur at the wrong intervals, so simulated waiting times will be wrong.",
    hypothesis: "The digits are independent, so a gap has length x with chance 0.9^x · 0.1.",
    source:
      "Kendall and Babington Smith (1938); Banks, Carson, Nelson and Nicol, Discrete-Event System Simulation",
  },
  params: {
    samples: sampleParam,
    digit: {
      type: "integer",
      minimum: 0,
      maximum: 9,
      optional: true,
      description: "The digit to follow; all if absent",
    },
  },
  reads: "values",
  needs: ({ samples, digit = 0 }, { levels }) =>
    digit < levels ? sampleNeeds(20, samples) : { skip: `the source has only the digits 0 to ${levels - 1}` },
  start: ({ samples, digit }, { levels }) => wholeSample(samples, (sample) => judge(sample, digit, levels)),
});

function judge(sample: Float64Array, digit: number | undefined, levels: number): Outcome | Skip {
  const n = sample.length;
  const base = Math.min(10, levels);
  const lastSeen = new Int32Array(base).fill(-1);
  const counts: number[] = [];
  const listed: number[] = [];
  let gaps = 0;
  for (let i = 0; i < n; i++) {
    const seen = classOf(sample[i], base);
    if (lastSeen[seen] >= 0 && seen === (digit ?? seen)) {
      const length = i - lastSeen[seen] - 1;
      while (counts.length <= length) counts.push(0);
      counts[length]++;
      if (gaps++ < LISTED) listed.push(length);
    }
    lastSeen[seen] = i;
  }
  const chances = [...classChances(base, levels)].filter((_, each) => each === (digit ?? each));
  if (gaps < LEAST_GAPS) return tooFewGaps(gaps + Number(lastSeen[digit ?? 0] >= 0), n, chances[0], digit ?? 0);

  const short = n < 100;
  const law = gapLaw(chances, short ? n : Infinity);
  let worst = { length: 0, seen: 0, wanted: 0 };
  for (let length = 0, below = 0, wanted = 0; length < counts.length; length++) {
    const seen = (below += counts[length]) / gaps;
    wanted += law[length] ?? 0;
    if (Math.abs(seen - wanted) > Math.abs(worst.seen - worst.wanted)) worst = { length, seen, wanted };
  }
  const statistic = kolmogorovStatistic(Math.abs(worst.seen - worst.wanted), gaps);
  const comparison = `${formatReal(worst.seen, 4)} of the ${formatCount(gaps)} gaps are at most ${worst.length} long, where ${formatReal(worst.wanted, 4)} should be`;
  return {
    statistics: [{ ...statistic, shape: "bound", logLeft: 0, classes: tabulate(counts, law, gaps) }],
    facts: { count: gaps, ...(gaps <= LISTED && { gaps: listed }) },
    notes: [
      ...(digit !== undefined && gaps <= LISTED
        ? [`The gaps of the digit ${digit} are ${listed.join(", ")}.`]
        : []),
      ...(short ? [`The expected shares are those of gaps that fit within ${n} digits.`] : []),
      `The largest distance: ${comparison}.`,
    ],
    finding: `Digits recur at the wrong intervals: ${comparison}.`,
  };
}

/** Only a single digit can have too few gaps: in a short sample by chance, in a long one because it is too rare. */
function tooFewGaps(count: number, n: number, chance: number, digit: number): Outcome | Skip {
  const expected = n * chance;
  if (expected < 2 * LEAST_GAPS) {
    return {
      skip: `${n} numbers hold ${Math.max(0, count - 1)} gaps of the digit ${digit}, and the test needs ${LEAST_GAPS}`,
    };
  }
  return {
    statistics: [{ name: "count", value: count, expected, shape: "discrete", ...binomialTails(count, n, chance) }],
    finding: `Only ${count} of ${formatCount(n)} digits are ${digit}, where about ${formatCount(expected)} should be.`,
  };
}

/** The share of gaps of each length among those that fit within n digits. */
function gapLaw(chances: number[], n: number): number[] {
  // No digit is rarer than 1/19, so longer gaps than these have no weight.
  const weights = Array.from({ length: Math.min(n - 1, 700) }, (_, length) =>
    chances.reduce((sum, p) => sum + p * p * (1 - p) ** length * (1 - (length + 1) / n), 0),
  );
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / total);
}

function tabulate(counts: number[], law: number[], gaps: number): Classes {
  const rows = Math.min(ROWS, Math.floor(counts.length / WIDTH) + 1);
  const end = (row: number) => (row === rows - 1 ? Infinity : WIDTH * (row + 1));
  const sums = (terms: number[]) =>
    Array.from({ length: rows }, (_, row) => terms.slice(WIDTH * row, end(row)).reduce((a, b) => a + b, 0));
  const observed = sums(counts);
  const labels = observed.map((_, row) => `${WIDTH * row}${row === rows - 1 ? "+" : `–${end(row) - 1}`}`);
  return { labels, observed, expected: sums(law).map((share) => share * gaps) };
}
