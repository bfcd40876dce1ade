import { defineInspection, nameDraw, SeedSampler, WorstLook, type Seeded } from "@rngcrush/core";

interface Cell {
  seedBit: number;
  draw: number;
  bit: number;
}

export default defineInspection({
  id: "seed-avalanche",
  summary: "First draws of seeds one bit apart",
  about: {
    statistic:
      "For each bit of the seed, `pairs` pairs of seeds that differ only there. For each bit of their first `draws` draws it counts the pairs in which that bit differs; `worst-count` is the most extreme count.",
    law: "Each count is binomial, with probability 1/2 for a fair bit. The tail is exact, times the number of counts, so it is an upper bound.",
    catches:
      "Seeding that is linear, or that carries changes only towards the high bits, or that skips the warm-up.",
    meaning:
      "Seeds that differ little, such as a task number packed beside a run number, give first draws that agree in some bits. Hash the seed first, for instance with SplitMix64.",
    remarks: "Of an output wider than 32 bits, the leading 32 are read, and numbered 0 to 31.",
    source: 'Webster and Tavares, "On the design of S-boxes" (1985): the strict avalanche criterion',
  },
  params: {
    pairs: {
      type: "integer",
      minimum: 16,
      maximum: 2 ** 16,
      default: 64,
      description: "Pairs of seeds for each bit of the seed",
    },
    draws: { type: "integer", minimum: 1, maximum: 64, default: 4, description: "Draws to read from each seed" },
  },
  needs: ({ pairs }, source) => SeedSampler.skip(source) ?? { seconds: 5e-5 * pairs * (source.seedBits ?? 0) },
  inspect({ pairs, draws }, subject, attempt) {
    const sampler = SeedSampler.of(subject, attempt, 10);
    if ("skip" in sampler) return sampler;
    const bases = sampler.scattered(Math.min(pairs, 2 ** (sampler.bits - 4)), draws);
    const chances = changeChances(sampler.levels);
    const looks = new WorstLook<Cell>();
    for (let seedBit = 0; seedBit < sampler.bits; seedBit++) {
      const changes = changesFrom(sampler, bases, 1n << BigInt(seedBit));
      for (let draw = 0; changes.length > 0 && draw < draws; draw++) {
        chances.forEach((chance, bit) => {
          const count = changes.reduce((sum, change) => sum + ((change[draw] >>> bit) & 1), 0);
          looks.add({ seedBit, draw, bit }, count, changes.length, chance);
        });
      }
    }
    if (!looks.worst) return { skip: "the generator takes no two seeds that are one bit apart" };
    const { where, count, trials } = looks.worst;
    const target = `bit ${where.bit} of ${nameDraw(where.draw)}`;
    const effect =
      count % trials === 0
        ? `${count ? "always" : "never"} changed ${target}, in ${trials} pairs of seeds`
        : `changed ${target} in ${looks.tally("pairs of seeds")}`;
    return {
      statistics: [looks.statistic("worst-count")],
      finding: `Flipping bit ${where.seedBit} of the seed ${effect}.`,
      insight: 2,
    };
  },
});

/** For each bit, the chance that it differs between two numbers below `levels`. */
function changeChances(levels: number): number[] {
  return Array.from({ length: Math.ceil(Math.log2(levels)) }, (_, bit) => {
    const run = 2 ** bit;
    const ones = (Math.floor(levels / (2 * run)) * run + Math.max(0, (levels % (2 * run)) - run)) / levels;
    return 2 * ones * (1 - ones);
  });
}

/** The xor of the draws of each base and its neighbour. Two bases that are each other's neighbour count once. */
function changesFrom(sampler: SeedSampler, bases: Seeded[], flip: bigint): Uint32Array[] {
  const used = new Set<bigint>();
  return bases.flatMap(({ seed, draws }) => {
    const other = used.has(seed ^ flip) ? undefined : sampler.open(seed ^ flip, draws.length);
    used.add(seed);
    return other ? [draws.map((draw, i) => draw ^ other.draws[i])] : [];
  });
}
