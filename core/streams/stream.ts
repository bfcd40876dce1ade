import { fromWords } from "../arithmetic/recurrences.ts";
import { InputError } from "../errors.ts";
import { findPlugin } from "../plugin/find.ts";
import {
  valueFor,
  type Draws,
  type GeneratorInstance,
  type GeneratorParams,
  type GeneratorPlugin,
  type GeneratorState,
} from "../plugin/generator.ts";
import { loadGenerator } from "../plugin/load.ts";
import { MAX_BLOCK } from "../plugin/test.ts";
import { allocateDraws, domainOf, layoutOf, type Domain } from "../source/domain.ts";
import { parseSpec, type GivenParams } from "../source/generator-params.ts";
import { prepareGenerator } from "../source/open-generator.ts";
import type { Layout } from "../source/types.ts";
import { offsetOf, parseCount, refuseLongWalk, type Position, type Whole } from "./position.ts";
import { isWordList } from "./state.ts";

export interface StreamOptions extends Position {
  /** A whole number, or "random". The generator's documented default if absent. */
  seed?: Whole;
  params?: GivenParams;
}

/** A place in a stream, as JSON. */
export interface SavedStream {
  /** The generator, its version and its parameters. */
  generator: string;
  state: GeneratorState;
  /** What had been drawn from that state and not yet handed out. */
  pending: number[];
}

const BATCH = 128;
const FLOAT_LEVELS = 1n << 53n;

/** The draws of one generator, one at a time. `openStream` makes it. */
export class RandomStream {
  /** The seed that repeats this stream; undefined for a generator that takes none. */
  readonly seed: bigint | undefined;
  /** What is wrong with the seed, a sentence each. */
  readonly warnings: string[];

  private readonly id: string;
  private readonly identity: string;
  private readonly instance: GeneratorInstance;
  private readonly domain: Domain;
  private readonly layout: Layout;
  private readonly toUniform: (at: number) => number;
  private readonly batch: Draws;
  private at = 0;
  private end = 0;

  constructor(plugin: GeneratorPlugin, params: GeneratorParams, seed: bigint | undefined) {
    this.id = plugin.id;
    const written = Object.entries(params).map((entry) => entry.join("="));
    this.identity = [plugin.id, `v${plugin.version ?? 1}`, ...written].join(" ");
    this.seed = seed;
    this.instance = plugin.create(seed ?? 0n, params);
    const warning = seed === undefined ? undefined : plugin.warn?.(seed, params);
    this.warnings = warning ? [warning] : [];
    this.domain = domainOf(valueFor(plugin.output, params));
    this.layout = layoutOf(this.domain);
    this.batch = allocateDraws(this.layout, BATCH);
    this.toUniform = this.scaler();
  }

  /** The next draw as a number in [0, 1): x / m for outputs from 0 to m − 1, cut to 53 bits. It needs no `this`. */
  readonly uniform = (): number => this.toUniform(this.take());

  /** The next draw as the generator gives it. */
  integer(): bigint {
    if (this.domain.kind === "float") throw new InputError(`${this.id} gives floats, not integers: use uniform()`);
    return this.integerAt(this.take());
  }

  /** Passes over draws: in O(log n) where the generator can jump, else by discarding them. */
  skip(draws: Whole): void {
    const { width } = this.layout;
    const count = parseCount(draws, "skip");
    const beyond = count - BigInt((this.end - this.at) / width);
    if (beyond <= 0n) return void (this.at += Number(count) * width);
    if (!this.instance.skip) refuseLongWalk(this.id, beyond);
    this.at = this.end;
    if (this.instance.skip) return this.instance.skip(beyond);
    const discarded = allocateDraws(this.layout, MAX_BLOCK);
    for (let left = Number(beyond) * width; left > 0; left -= discarded.length) {
      if (this.instance.fill(discarded.subarray(0, left)) === 0) break;
    }
  }

  save(): SavedStream {
    if (!this.instance.save) throw new InputError(`${this.id} has no state to save`);
    const pending = [...this.batch.subarray(this.at, this.end)];
    return { generator: this.identity, state: this.instance.save(), pending };
  }

  /** Goes on from where `save` was called, on any stream of the same generator and parameters. */
  restore(saved: SavedStream): void {
    if (!this.instance.restore) throw new InputError(`${this.id} has no state to restore`);
    const { generator, state, pending } = saved ?? {};
    if (typeof generator === "string" && generator !== this.identity) {
      throw new InputError(`the state was saved from "${generator}", but this stream is "${this.identity}"`);
    }
    if (generator !== this.identity || state === undefined || !this.couldBePending(pending)) {
      throw new InputError("restore takes what save() returned, unchanged");
    }
    this.instance.restore(state);
    this.batch.set(pending);
    [this.at, this.end] = [0, pending.length];
  }

  private couldBePending(list: unknown): boolean {
    if (!Array.isArray(list) || list.length > this.batch.length || list.length % this.layout.width) return false;
    return this.domain.kind === "float"
      ? list.every((u) => typeof u === "number" && u >= 0 && u < 1)
      : isWordList(list);
  }

  /** Where in the batch the next draw lies. */
  private take(): number {
    if (this.at === this.end) {
      const written = this.instance.fill(this.batch);
      this.at = 0;
      this.end = typeof written === "number" ? written : this.batch.length;
      if (this.end === 0) throw new InputError(`${this.id} has no more numbers`);
    }
    return (this.at += this.layout.width) - this.layout.width;
  }

  private integerAt(at: number): bigint {
    return fromWords((this.batch as Uint32Array).subarray(at, at + this.layout.width));
  }

  private scaler(): (at: number) => number {
    const { batch, domain, layout } = this;
    if (domain.kind === "float") return (at) => batch[at];
    const [low, size] = [Number(domain.low), Number(domain.size)];
    if (layout.width === 1) return (at) => (batch[at] - low) / size;
    if (domain.low + domain.size <= FLOAT_LEVELS)
      return (at) => (batch[at + 1] * 2 ** 32 + batch[at] - low) / size;
    if (domain.low === 0n && domain.size === 1n << 64n) {
      return (at) => (batch[at + 1] + (batch[at] >>> 11) / 2 ** 21) / 2 ** 32;
    }
    return (at) => Number(((this.integerAt(at) - domain.low) * FLOAT_LEVELS) / domain.size) / 2 ** 53;
  }
}

/** Opens a generator to draw from: a plugin, or a name such as `pcg32` or `lcg:a=16807,m=2^31-1`. */
export async function openStream(
  generator: string | GeneratorPlugin,
  options: StreamOptions = {},
): Promise<RandomStream> {
  const { name, given } = parseSpec(typeof generator === "string" ? generator : "");
  const plugin =
    typeof generator === "string" ? await loadGenerator(await findPlugin("generator", name)) : generator;
  if (plugin?.kind !== "generator")
    throw new InputError("openStream takes a generator's name, or a generator plugin");
  const { params, plan } = prepareGenerator(plugin, { ...given, ...options.params }, { seed: options.seed });
  const stream = new RandomStream(plugin, params, plan.seed);
  stream.skip(offsetOf(options));
  return stream;
}
