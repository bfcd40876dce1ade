import { defineInspection, formatRuns, SeedSampler } from "@rngcrush/core";

/** Two streams are one if they agree in this many random bits. */
const COMPARED_BITS = 512;
/** One equal pair can be an accident of hashing the seed; this many for one bit cannot. */
const FEWEST_PAIRS = 3;

export default defineInspection({
  id: "seed-bits",
  summary: "Bits of the seed that are ignored",
  about: {
    statistic:
      "None: an exact check. For each bit that the generator claims to use, it compares the streams of `pairs` pairs of seeds that differ only there.",
    law: `A bit fails if at least ${FEWEST_PAIRS} of its pairs agree in their first ${COMPARED_BITS} bits. Even a seed that is hashed to 32 bits does so with probability below 10^−20.`,
    valid: "A generator is taken to use 32 bits of its seed, unless it declares `seedBits`.",
    catches: "Seeds that are masked, shifted, made odd, or rounded to a double.",
    meaning:
      "There are fewer streams than seeds, so runs that should be independent can be identical. If the generator is meant to take a shorter seed, declare its `seedBits`.",
    remarks:
      "`facts.ignoredBits` lists the bits for which every pair agreed, and `facts.lossyBits` those for which only some did.",
    source:
      'Matsumoto, Wada, Kuramoto and Ashihara, "Common defects in initialization of pseudorandom number generators" (2007)',
  },
  params: {
    pairs: {
      type: "integer",
      minimum: FEWEST_PAIRS,
      maximum: 256,
      default: 8,
      description: "Pairs of seeds for each bit of the seed",
    },
  },
  needs: ({ pairs }, source) => SeedSampler.skip(source) ?? { seconds: 5e-5 * pairs * (source.seedBits ?? 0) },
  inspect({ pairs }, subject, attempt) {
    const sampler = SeedSampler.of(subject, attempt, 3);
    if ("skip" in sampler) return sampler;
    const bases = sampler.scattered(pairs, Math.ceil(COMPARED_BITS / Math.log2(sampler.levels)));
    const facts = { seedBits: sampler.bits, ignoredBits: [] as number[], lossyBits: [] as number[] };
    let example: bigint[] | undefined;
    for (let bit = 0; bit < sampler.bits; bit++) {
      const flip = 1n << BigInt(bit);
      const tried = bases.flatMap((base) => {
        const other = sampler.open(base.seed ^ flip, base.draws.length);
        return other ? { seed: base.seed, isSame: other.draws.every((draw, i) => draw === base.draws[i]) } : [];
      });
      const same = tried.filter(({ isSame }) => isSame);
      if (same.length < FEWEST_PAIRS) continue;
      (same.length === tried.length ? facts.ignoredBits : facts.lossyBits).push(bit);
      example ??= [same[0].seed & ~flip, same[0].seed | flip];
    }
    if (!example) return { statistics: [], facts };
    const bits = facts.ignoredBits.length ? facts.ignoredBits : facts.lossyBits;
    const fate = `${bits.length > 1 ? "were" : "was"} ${facts.ignoredBits.length ? "" : "often "}ignored`;
    return {
      statistics: [],
      facts,
      flawed: true,
      finding: `Different seeds give one stream: ${bits.length > 1 ? "bits" : "bit"} ${formatRuns(bits)} of the seed ${fate} (compare seeds ${example.join(" and ")}).`,
      insight: 4,
    };
  },
});
