import { compareDraws, defineInspection, SeedSampler, WorstLook } from "@rngcrush/core";

export default defineInspection({
  id: "seed-interleave",
  summary: "Streams of consecutive seeds, side by side",
  about: {
    statistic:
      "The streams of `seeds` consecutive seeds are laid side by side for `draws` draws. Draw by draw, it takes the difference, sum and xor of each two neighbours, and the second difference of each three, and counts them by leading and by trailing digit in base 16. `worst-count` is the most extreme count.",
    law: "Each count is binomial. The tail is exact, times the number of counts, so it is an upper bound.",
    catches:
      "Streams that stay related however long they run: linear generators seeded directly, and a seed that is only added to, or xored into, one common stream.",
    meaning:
      "Parallel runs with nearby seeds are correlated for their whole length, and discarding the first draws does not help. Hash the seed into the whole state, or split one stream by jumping ahead.",
    source: 'L\'Ecuyer, Munger, Oreshkin and Simard, "Random numbers for parallel computers" (2017)',
  },
  params: {
    seeds: { type: "integer", minimum: 3, maximum: 4096, default: 32, description: "Consecutive seeds" },
    draws: {
      type: "integer",
      minimum: 256,
      maximum: 2 ** 20,
      default: 4096,
      description: "Draws to read from each seed",
    },
  },
  needs: ({ seeds, draws }, source) =>
    SeedSampler.skip(source) ?? { seconds: 3e-7 * seeds * draws, memory: 4 * (seeds + 16) * draws },
  inspect({ seeds, draws }, subject, attempt) {
    const sampler = SeedSampler.of(subject, attempt, 6);
    if ("skip" in sampler) return sampler;
    const { levels } = sampler;
    const row = sampler.consecutive(seeds, () => draws);
    if (row.length < 2)
      return { skip: `it needs a generator that gives ${draws} draws from each of several nearby seeds` };
    const looks = new WorstLook<string>();
    let before: Uint32Array | undefined;
    for (let i = 1; i < row.length; i++) {
      const compared = compareDraws(row[i - 1].draws, row[i].draws, levels);
      const pair = `${row[i - 1].seed} and ${row[i].seed}`;
      for (const [how, numbers] of Object.entries(compared)) {
        looks.addDigits((digit) => `${pair} are related: their ${how} ${digit}`, numbers, levels);
      }
      if (before) {
        const second = compareDraws(before, compared.difference, levels).difference;
        looks.addDigits(
          (digit) => `${row[i - 2].seed}, ${pair} are related: their second difference ${digit}`,
          second,
          levels,
        );
      }
      before = compared.difference;
    }
    return {
      statistics: [looks.statistic("worst-count")],
      finding: `The streams of seeds ${looks.worst?.where} at ${looks.tally("draws")}.`,
      insight: 2,
    };
  },
});
