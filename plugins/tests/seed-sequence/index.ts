import {
  compareDraws,
  defineInspection,
  nameDraw,
  SeedSampler,
  WorstLook,
  type Outcome,
  type Seeded,
} from "@rngcrush/core";

/** Seeds 1, 2, 3, … are the same in every attempt, so only a tail that needs no retest counts there. */
const BEYOND_CHANCE = Math.log(1e-13);

export default defineInspection({
  id: "seed-sequence",
  summary: "First draws across consecutive seeds",
  about: {
    statistic:
      "For each of the first `draws` draws, its values over `seeds` consecutive seeds form a row. The row, the differences, sums and xors of its neighbours, and its second differences are each counted by leading and by trailing digit in base 16. `worst-count` is the most extreme count.",
    law: "Each count is binomial. The tail is exact, times the number of counts, so it is an upper bound. A first draw that never repeats across seeds is no flaw, and is not seen.",
    catches: "A seed that is used as the state, or mixed too little, before the first draws.",
    meaning:
      "Runs with nearby seeds start alike, so replications seeded 1, 2, 3, … or by the clock are not independent. Hash the seed first, for instance with SplitMix64.",
    remarks:
      "The row starts at a seed that follows from the run's own. Seeds 1, 2, 3, … are read as well, and fail the test if their tail is below 1e-13.",
    source:
      'Matsumoto, Wada, Kuramoto and Ashihara, "Common defects in initialization of pseudorandom number generators" (2007)',
  },
  params: {
    seeds: {
      type: "integer",
      minimum: 64,
      maximum: 2 ** 20,
      default: 512,
      description: "Consecutive seeds in the row",
    },
    draws: {
      type: "integer",
      minimum: 1,
      maximum: 1024,
      default: 16,
      description: "Draws to read from each seed",
    },
  },
  needs: ({ seeds, draws }, source) =>
    SeedSampler.skip(source) ?? { seconds: seeds * (1e-4 + draws * 1e-6), memory: seeds * (8 * draws + 600) },
  inspect({ seeds, draws }, subject, attempt) {
    const sampler = SeedSampler.of(subject, attempt, 10);
    if ("skip" in sampler) return sampler;
    const outcome = examine(
      sampler.consecutive(seeds, () => draws),
      draws,
      sampler.levels,
    );
    const small = examine(
      sampler.consecutive(seeds, () => draws, 1n),
      draws,
      sampler.levels,
    );
    return small.statistics[0].logRight < BEYOND_CHANCE
      ? { ...small, statistics: outcome.statistics, flawed: true }
      : outcome;
  },
});

function examine(row: Seeded[], draws: number, levels: number): Outcome {
  const looks = new WorstLook<string>();
  if (row.length < 3) return { statistics: [looks.statistic("worst-count")] };
  const seeds = `Over seeds ${row[0].seed}, ${row[1].seed}, ${row[2].seed}, …`;
  let law: string | undefined;
  for (let draw = 0; draw < draws; draw++) {
    const values = Uint32Array.from(row, (each) => each.draws[draw]);
    const neighbours = compareDraws(values.subarray(0, -1), values.subarray(1), levels);
    const { difference } = neighbours;
    const second = compareDraws(difference.subarray(0, -1), difference.subarray(1), levels).difference;
    const name = nameDraw(draw);
    looks.addDigits((digit) => `${name} ${digit}`, values, levels);
    for (const [how, numbers] of Object.entries({ ...neighbours, "second difference": second })) {
      looks.addDigits((digit) => `the ${how} of ${name} between neighbours ${digit}`, numbers, levels);
    }
    law ??= steadyStep(difference, levels, name);
  }
  return {
    statistics: [looks.statistic("worst-count")],
    finding: `${seeds} ${law ?? `${looks.worst?.where} for ${looks.tally("seeds")}`}.`,
    insight: law ? 3 : 2,
  };
}

/** Says so if nearly every step from one seed to the next is the same, but for rounding. */
function steadyStep(steps: Uint32Array, levels: number, name: string): string | undefined {
  const usual = steps.toSorted()[steps.length >> 1];
  const slack = levels < 256 ? 0 : 2;
  const distance = (step: number) => Math.min(Math.abs(step - usual), levels - Math.abs(step - usual));
  const near = steps.filter((step) => distance(step) <= slack).length;
  if (near < 0.95 * steps.length) return undefined;
  const exact = steps.filter((step) => step === usual).length;
  if (exact === steps.length && usual === 0) return `${name} is always the same`;
  const [count, about] = exact >= 0.95 * steps.length ? [exact, ""] : [near, "about "];
  const size = levels === 2 ** 32 ? `${(usual / levels).toPrecision(4)} of the range` : usual;
  return `${name} follows the seed: it moves by ${about}${size} from one seed to the next (${count} of ${steps.length} times)`;
}
