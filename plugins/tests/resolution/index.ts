import {
  defineTest,
  formatCount,
  formatReal,
  levelOf,
  poissonTails,
  sampleNeeds,
  sampleParam,
  wholeSample,
  type Outcome,
  type SourceTraits,
  type Statistic,
} from "@rngcrush/core";

/** Less likely than this, a common step between the values is an exact flaw. */
const LOG_CERTAIN = Math.log(1e-12);

export default defineTest({
  id: "resolution",
  summary: "Values coarser than claimed, and the largest empty gap",
  about: {
    statistic:
      "Three looks at the sorted values: a common step between them all, the number of repeats, and the longest stretch of [0, 1) that holds none.",
    law: "Upper bounds, for the number of values that the source claims. A common step fails only if its chance is below 1e-12.",
    valid:
      "At least 10 numbers. A source that claims no resolution is not failed for being coarse: only its largest gap is judged, and not even that if its values repeat more than fine ones would.",
    catches:
      "Low bits that never change, a narrow generator scaled up to a wide range, values that can never come up.",
    meaning:
      "The source has fewer possible values than it claims, so ties are too common and rare events are distorted.",
    hypothesis: "Every value that the source claims is equally likely.",
    source: "Banks, Carson, Nelson and Nicol, Discrete-Event System Simulation, chapter 7 (maximum density)",
  },
  params: { samples: { ...sampleParam, default: 2 ** 15 } },
  reads: "values",
  needs: ({ samples }) => sampleNeeds(10, samples, 100),
  start: ({ samples }, source) => wholeSample(samples, (sample) => judge(sample.sort(), source)),
});

/** What the sorted values show, in units of one level. `step` is 0 if they are all the same. */
function survey(sorted: Float64Array, levels: number) {
  let last = levelOf(sorted[0], levels);
  let [step, repeats, gap, gapStart] = [0, 0, last, 0];
  for (let i = 1; i <= sorted.length; i++) {
    const level = i < sorted.length ? levelOf(sorted[i], levels) : levels;
    if (level - last - 1 > gap) [gap, gapStart] = [level - last - 1, last + 1];
    if (level === last) repeats++;
    else if (step !== 1 && level < levels) step = commonDivisor(level - last, step);
    last = level;
  }
  return { step, repeats, gap, gapStart };
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

function bound(name: string, value: number, logRight: number): Statistic {
  return { name, value, shape: "bound", rejects: "right", logLeft: 0, logRight: Math.min(0, logRight) };
}

/** An empty stretch starts at 0 or just after a value, and the chances of those places are added. */
function logGapChance(gap: number, n: number, levels: number): number {
  const places = 1 - (levels - gap) * Math.expm1(n * Math.log1p(-1 / (levels - gap)));
  return n * Math.log1p(-gap / levels) + Math.log(places);
}

function expectedRepeats(n: number, levels: number): number {
  // The exact form cancels to nothing when repeats are rare.
  return n < 1e-4 * levels ? (n * (n - 1)) / (2 * levels) : n + levels * Math.expm1(n * Math.log1p(-1 / levels));
}

function judge(sorted: Float64Array, { levels, declared }: SourceTraits): Outcome {
  const n = sorted.length;
  const { step, repeats, gap, gapStart } = survey(sorted, levels);
  const expected = expectedRepeats(n, levels);
  // The count is a sum of independent trials, so above its mean the Poisson tail is the heavier.
  const repeated = {
    ...bound("repeats", repeats, repeats < expected + 1 ? 0 : poissonTails(repeats, expected).logRight),
    expected,
  };
  const empty = bound("largest-gap", gap / levels, logGapChance(gap, n, levels));
  const stretch = `[${formatReal(gapStart / levels)}, ${formatReal((gapStart + gap) / levels)})`;
  const facts = { distinct: n - repeats, largestGap: gap / levels };
  const gapFinding = `None of ${formatCount(n)} numbers lies in ${stretch}.`;
  const notes = [gap > 0 ? `The longest stretch without a value is ${stretch}.` : "Every possible value came up."];
  const census = `${formatCount(n)} numbers hold only ${formatCount(n - repeats)} different values`;

  if (!declared) {
    if (repeated.logRight > Math.log(1e-6)) return { statistics: [empty], facts, notes, finding: gapFinding };
    return {
      statistics: [],
      facts,
      notes: [`${census}. The source claims no resolution, so that is not judged here.`],
    };
  }
  const statistics = [empty, repeated];
  const claimed =
    levels > 1e6 && Number.isInteger(Math.log2(levels)) ? `2^${Math.log2(levels)}` : formatCount(levels);
  // The chance of this step, times the number of steps that might have shown instead.
  const logStepChance = (n - 1) * Math.log(Math.ceil(levels / (step || levels)) / levels) + Math.log(levels);
  if (step > 1 && logStepChance < LOG_CERTAIN) {
    const bits = Math.log2(step);
    const fixed = bits === 1 ? "the lowest bit never changes" : `the lowest ${bits} bits never change`;
    const finding = `The source claims ${claimed} values, but those of ${formatCount(n)} draws all lie a multiple of ${formatCount(step)} apart${Number.isInteger(bits) ? `: ${fixed}` : ""}.`;
    return { statistics, facts: { ...facts, step: String(step) }, notes, flawed: true, finding, insight: 2 };
  }
  const repeatsFinding = `The source claims ${claimed} values, but ${census}: ${formatCount(repeats)} repeats, where ${formatReal(expected, 3)} are expected.`;
  return { statistics, facts, notes, finding: repeated.logRight < empty.logRight ? repeatsFinding : gapFinding };
}
