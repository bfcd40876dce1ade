import {
  classChances,
  classOf,
  defineTest,
  fitChiSquare,
  formatReal,
  sampleNeeds,
  sampleParam,
  tooSmall,
  wholeSample,
  worstClass,
  type SourceTraits,
} from "@rngcrush/core";

const LEAST_EXPECTED = 5;

export default defineTest({
  id: "chi-square",
  summary: "Frequencies in equal classes",
  about: {
    statistic:
      "Pearson's Σ (O − E)²/E over `divisions` equal classes of [0, 1). Without `divisions` there are 10, or 100 from 10,000 numbers on; fewer where a class would expect less than 5, or the source has fewer values.",
    law: "Chi-square, with one degree of freedom fewer than there are classes. In a small sample the multinomial law takes its place wherever the chi-square tail is more than a tenth too small.",
    valid:
      "Every class must expect 5 numbers. A class's chance is its share of the values that the source can give.",
    catches: "Values that are not spread evenly. It cannot see their order.",
    meaning: "Some ranges of values come up more often than others, so averages over the numbers will be biased.",
    hypothesis: "The numbers are uniform on [0, 1).",
    remarks:
      "A number on a boundary, such as 0.30, starts a class; with `closed` set to `right` it ends one, and 0 counts as 1.",
    source: "Pearson (1900); Knuth, The Art of Computer Programming, vol. 2, 3.3.1 A",
  },
  params: {
    samples: sampleParam,
    divisions: { type: "integer", minimum: 2, maximum: 2 ** 20, optional: true, description: "How many classes" },
    closed: {
      type: "string",
      enum: ["left", "right"],
      default: "left",
      description: "Which end belongs to a class: [0, 0.1) or (0, 0.1]",
    },
  },
  reads: "values",
  check: ({ samples, divisions = 2 }) =>
    samples < LEAST_EXPECTED * divisions
      ? `samples must be at least ${LEAST_EXPECTED * divisions}, so that each of ${divisions} classes expects ${LEAST_EXPECTED}`
      : undefined,
  needs: ({ samples }) => sampleNeeds(2 * LEAST_EXPECTED, samples),
  start: ({ samples, divisions, closed }, source) =>
    wholeSample(samples, (sample) => {
      const { levels } = source;
      const n = sample.length;
      const enoughFor = (classes: number) => (LEAST_EXPECTED * levels) / Math.floor(levels / classes) - 1e-6;
      let classes = Math.min(levels, divisions ?? (n < 10_000 ? 10 : 100));
      while (!divisions && classes > 2 && n < enoughFor(classes)) classes--;

      const closedRight = closed === "right";
      const observed = new Float64Array(classes);
      for (let i = 0; i < n; i++) observed[classOf(sample[i], classes, closedRight)]++;
      const expected = classChances(classes, levels, closedRight).map((chance) => chance * n);
      const label = labeller(classes, closedRight, source);
      const statistic = n >= enoughFor(classes) && fitChiSquare(observed, expected, { label });
      if (!statistic)
        return tooSmall(n, `${classes} classes that each expect ${LEAST_EXPECTED}`, enoughFor(classes));
      return { statistics: [statistic], finding: `The numbers are not spread evenly: ${worstClass(statistic)}.` };
    }),
});

function labeller(classes: number, closedRight: boolean, { levels, low }: SourceTraits) {
  const edge = (index: number) => formatReal(index / classes, 4);
  return (first: number, last: number) => {
    if (closedRight) return `(${edge(first)}, ${edge(last + 1)}]`;
    if (low !== undefined && classes === levels && first === last) return `${low + BigInt(first)}`;
    return `[${edge(first)}, ${edge(last + 1)})`;
  };
}
