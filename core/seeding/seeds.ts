import type { Skip, SourceTraits, Subject } from "../plugin/test.ts";
import { outputLevels } from "../search/outputs.ts";

/** A generator that takes fewer than one seed in this many, at every size, is not searched further. */
const PATIENCE = 32;

/** A seed that the generator took, and its first draws. */
export interface Seeded {
  seed: bigint;
  draws: Uint32Array;
}

/** Chooses seeds for a test of the seeding, other ones for each base seed and attempt, and reads their first draws. */
export class SeedSampler {
  /** How many low bits the seeds have: those that the source claims, less any that it always refuses. */
  readonly bits: number;
  /** Draws are whole numbers below this: the output itself, or its leading 32 bits. */
  readonly levels: number;
  private readonly subject: Subject;
  private state: bigint;

  private constructor(subject: Subject, attempt: number) {
    this.subject = subject;
    this.levels = Math.min(2 ** 32, outputLevels(subject.source));
    this.state = mix(mix((subject.seed ?? 0n) % (2n ** 64n - 59n)) + BigInt(attempt));
    let bits = subject.source.seedBits ?? 0;
    while (bits > 0 && !this.takesSeedsOf(bits)) bits--;
    this.bits = bits;
  }

  /** For `needs`: why a source cannot be tested, if it cannot. */
  static skip({ seedBits }: SourceTraits): Skip | undefined {
    if (seedBits !== undefined) return undefined;
    return {
      skip: "the source takes no seed: name a generator, or a module whose function makes one from a seed",
    };
  }

  /** Skips a source whose seeds have fewer than `fewestBits`. */
  static of(subject: Subject, attempt: number, fewestBits: number): SeedSampler | Skip {
    const skip = SeedSampler.skip(subject.open ? subject.source : { ...subject.source, seedBits: undefined });
    const sampler = skip ?? new SeedSampler(subject, attempt);
    if ("skip" in sampler || sampler.bits >= fewestBits) return sampler;
    return {
      skip: `it needs a generator that takes most seeds of ${fewestBits} bits or more (this one's have ${sampler.bits})`,
    };
  }

  /** Undefined for a seed that is refused or gives too few draws, and for 0, which many generators replace by another. */
  open(seed: bigint, count: number): Seeded | undefined {
    const values = seed === 0n ? undefined : this.subject.open?.(seed)?.values(count);
    if (values?.length !== count) return undefined;
    const draws = new Uint32Array(count);
    const { levels } = this;
    // The nudge undoes the rounding of k / levels.
    for (let i = 0; i < count; i++) draws[i] = Math.min(levels - 1, values[i] * levels + 2 ** -16);
    return { seed, draws };
  }

  /** Up to `count` different seeds, at random. */
  scattered(count: number, draws: number): Seeded[] {
    const taken = new Map<bigint, Seeded>();
    for (let tries = PATIENCE * count; tries > 0 && taken.size < count; tries--) {
      const seeded = this.open(this.random(this.bits), draws);
      if (seeded) taken.set(seeded.seed, seeded);
    }
    return [...taken.values()];
  }

  /**
   * Seeds in a row, less those refused, from `first` or else from a random one: `count` of them, or a sixteenth of
   * all seeds if that is fewer, so that a retest finds others. `draws` may depend on the place in the row.
   */
  consecutive(count: number, draws: (index: number) => number, first?: bigint): Seeded[] {
    const wanted = Math.min(count, 2 ** (this.bits - 4));
    const row: Seeded[] = [];
    // Starting in the lower half leaves room for the row, also where the largest seeds are refused.
    let seed = first ?? this.random(this.bits - 1);
    for (
      let tries = PATIENCE * wanted;
      tries > 0 && row.length < wanted && seed >> BigInt(this.bits) === 0n;
      tries--
    ) {
      const seeded = this.open(seed++, draws(row.length));
      if (seeded) row.push(seeded);
    }
    return row;
  }

  private takesSeedsOf(bits: number): boolean {
    for (let tries = 0; tries < PATIENCE; tries++) {
      if (this.open(this.random(bits - 1) | (1n << BigInt(bits - 1)), 1)) return true;
    }
    return false;
  }

  private random(bits: number): bigint {
    let seed = 0n;
    for (let made = 0; made < bits; made += 64) seed = (seed << 64n) | mix((this.state += 0x9e3779b97f4a7c15n));
    return BigInt.asUintN(bits, seed);
  }
}

/** MurmurHash3's 64-bit finaliser. */
function mix(number: bigint): bigint {
  let x = BigInt.asUintN(64, number);
  x = BigInt.asUintN(64, (x ^ (x >> 33n)) * 0xff51afd7ed558ccdn);
  x = BigInt.asUintN(64, (x ^ (x >> 33n)) * 0xc4ceb9fe1a85ec53n);
  return x ^ (x >> 33n);
}
