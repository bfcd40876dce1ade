import {
  defineInspection,
  formatCount,
  poissonTails,
  SeedSampler,
  type Outcome,
  type Seeded,
} from "@rngcrush/core";

/** A stream's opening holds this many random bits. */
const OPENING_BITS = 128;
/** Seeds of the row whose streams are read to `maxShift`. */
const LONG_STREAMS = 16;
/** Streams may meet as often as random places on a cycle of this length do: judging the period is for other tests. */
const CYCLE = 2 ** 32;
/** Seeds 1, 2, 3, … are the same in every attempt, so only a tail that needs no retest counts there. */
const BEYOND_CHANCE = Math.log(1e-13);

export default defineInspection({
  id: "seed-overlap",
  summary: "Streams that are copies or shifts of each other",
  about: {
    statistic: `Of \`seeds\` consecutive seeds, \`overlaps\` counts those whose opening, ${OPENING_BITS} bits, occurs in the stream of another: at its start, or within \`maxShift\` draws of the first ${LONG_STREAMS} seeds'. Of \`scattered\` seeds from the whole range, \`twins\` counts those that open as another does.`,
    law: "Each count is held against the Poisson law for random places on one cycle of 2^32 values, so a 32-bit state is not failed for being small. For any larger state the tail is an upper bound.",
    catches:
      "A seed that is the counter of a generator that steps by 1, seeds that skip ahead too little, and seeds that are hashed to a few bits or reduced modulo a small number.",
    meaning: "Runs with different seeds use the same numbers, so they are not independent replications.",
    remarks:
      "The row starts at a seed that follows from the run's own. Seeds 1, 2, 3, … are read as well, and fail the test if their tail is below 1e-13.",
    source:
      'Vigna, "On the probability of overlap of random subsequences of pseudorandom number generators" (2020)',
  },
  params: {
    seeds: {
      type: "integer",
      minimum: LONG_STREAMS,
      maximum: 2 ** 16,
      default: 1024,
      description: "Consecutive seeds in the row",
    },
    maxShift: {
      type: "integer",
      minimum: 1,
      maximum: 2 ** 20,
      default: 16384,
      description: "The longest shift to search for, in draws",
    },
    scattered: {
      type: "integer",
      minimum: 0,
      maximum: 2 ** 16,
      default: 4096,
      description: "Seeds taken at random; n of them show that there are fewer than about n²/16 streams",
    },
  },
  needs: ({ seeds, maxShift, scattered }, source) =>
    SeedSampler.skip(source) ?? {
      seconds: 1e-4 * (seeds + scattered) + 2e-6 * maxShift,
      memory: 1200 * (seeds + scattered) + 160 * maxShift,
    },
  inspect({ seeds, maxShift, scattered }, subject, attempt) {
    const sampler = SeedSampler.of(subject, attempt, 8);
    if ("skip" in sampler) return sampler;
    const size = Math.ceil(OPENING_BITS / Math.log2(sampler.levels));
    const draws = (index: number) => size + (index < LONG_STREAMS ? maxShift : 0);
    const near = examine("overlaps", sampler.consecutive(seeds, draws), size);
    const small = examine("overlaps", sampler.consecutive(seeds, draws, 1n), size);
    const far = examine("twins", sampler.scattered(Math.min(scattered, 2 ** (sampler.bits - 4)), size), size);
    const statistics = [...near.statistics, ...far.statistics];
    if (tailOf(small) < BEYOND_CHANCE) return { ...small, statistics, flawed: true };
    return { ...(tailOf(far) < tailOf(near) ? far : near), statistics };
  },
});

interface Overlap {
  guest: Seeded;
  host: Seeded;
  shift: number;
}

const tailOf = ({ statistics }: Outcome) => statistics[0].logRight;

function examine(name: "overlaps" | "twins", row: Seeded[], size: number): Outcome {
  const overlaps = findOverlaps(row, size);
  const shifts = row.reduce((sum, { draws }) => sum + draws.length - size, 0);
  const expected = (Math.max(1, row.length) * (row.length / 2 + shifts + 1)) / CYCLE;
  const { logRight } = poissonTails(overlaps.length, expected);
  const statistics: Outcome["statistics"] = [
    { name, value: overlaps.length, expected, shape: "bound", rejects: "right", logLeft: 0, logRight },
  ];
  if (overlaps.length === 0) return { statistics };
  const { guest, host, shift } = overlaps.reduce((best, each) => (each.shift < best.shift ? each : best));
  const example =
    shift === 0
      ? `Different seeds give one stream: seeds ${host.seed} and ${guest.seed} start alike`
      : `The stream of seed ${guest.seed} is that of seed ${host.seed} without its first ${shift > 1 ? `${formatCount(shift)} draws` : "draw"}`;
  const [all, found] = [row.length, overlaps.length].map(formatCount);
  const finding =
    name === "twins"
      ? `${example}; of ${all} seeds taken at random, ${found} start as another does.`
      : `${example}; of ${all} consecutive seeds, at least ${found} start within the stream of another.`;
  return { statistics, finding, insight: 3 };
}

/** For each seed, the first place where its opening occurs in another's stream. Of equal streams, all but one count. */
function findOverlaps(row: Seeded[], size: number): Overlap[] {
  const hashAt = (draws: Uint32Array, at: number) => {
    let hash = 0;
    for (let i = 0; i < size; i++) hash = Math.imul(hash + draws[at + i], 0x9e3779b1) ^ (hash >>> 15);
    return hash;
  };
  const overlaps = new Map<Seeded, Overlap>();
  const openings = new Map<number, Seeded[]>();
  function match(host: Seeded, shift: number): boolean {
    const guest = openings
      .get(hashAt(host.draws, shift))
      ?.find(({ draws }) => draws.subarray(0, size).every((draw, i) => draw === host.draws[shift + i]));
    if (!guest || guest === host) return false;
    const overlap = shift === 0 ? { guest: host, host: guest, shift } : { guest, host, shift };
    if (!overlaps.has(overlap.guest)) overlaps.set(overlap.guest, overlap);
    return true;
  }
  for (const seeded of row) {
    const hash = hashAt(seeded.draws, 0);
    if (!match(seeded, 0)) openings.set(hash, [...(openings.get(hash) ?? []), seeded]);
  }
  for (const host of row) for (let shift = 1; shift + size <= host.draws.length; shift++) match(host, shift);
  return [...overlaps.values()];
}
