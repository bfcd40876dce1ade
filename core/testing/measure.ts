import { asOutcome, Consumer, readsOf } from "../engine/consumer.ts";
import { pullStream, subjectOf, type Readable } from "../engine/subject.ts";
import { InputError } from "../errors.ts";
import { valueFor, type GeneratorPlugin } from "../plugin/generator.ts";
import { withDefaults, type Params } from "../plugin/params.ts";
import {
  isInspection,
  isSkip,
  MAX_BLOCK,
  type Outcome,
  type SourceTraits,
  type TestPlugin,
} from "../plugin/test.ts";
import { allocateDraws, layoutOf } from "../source/domain.ts";
import { resolveGeneratorParams, type GivenParams } from "../source/generator-params.ts";
import {
  claimsNoResolution,
  generatorConversion,
  generatorReader,
  generatorTraits,
} from "../source/generator-reader.ts";
import { inferConversion } from "../source/infer/generator.ts";
import { pValue, type Statistic } from "../stats/statistic.ts";

/** A generator, or the very words or values that the test is to read. */
export type Input = GeneratorPlugin | Uint32Array | Float64Array;

export interface MeasureOptions {
  seed?: bigint | number;
  generatorParams?: GivenParams;
  /** Overrides what the test is told of the source, such as `levels: 100` for two decimals. */
  traits?: Partial<SourceTraits>;
  /** The length of each next block. */
  cut?(): number;
}

export interface Measurement extends Outcome {
  statistics: (Statistic & { p: number })[];
  words: number;
  /** Why the test gave no result. */
  skip?: string;
}

/** One reading of one test on this thread, fed as the engine would feed it, and not judged. */
export function measure(
  plugin: TestPlugin,
  given: Params,
  input: Input,
  options: MeasureOptions = {},
): Measurement {
  const { replications = 1, ...own } = given as Params & { replications?: number };
  const params = withDefaults(plugin.params ?? {}, own);
  const problem = plugin.check?.(params, replications);
  if (problem) throw new InputError(`${plugin.id}: ${problem}`);
  const opened = openInput(input, options);
  const source = { ...opened.subject.source, ...options.traits };

  const report = (answer: Statistic[] | Outcome | { skip: string }, words: number): Measurement => {
    if (isSkip(answer)) return { ...answer, statistics: [], words };
    const outcome = asOutcome(answer);
    return { ...outcome, statistics: outcome.statistics.map((each) => ({ ...each, p: pValue(each) })), words };
  };
  if (isInspection(plugin)) {
    const needs = plugin.needs?.(params, source) ?? {};
    return report(isSkip(needs) ? needs : plugin.inspect(params, { ...opened.subject, source }, 0), 0);
  }
  const needs = plugin.needs(params, source);
  if (isSkip(needs)) return report(needs, 0);
  const consumer = new Consumer({ plugin, params, replications, needs, source });
  const next = opened.stream[readsOf(plugin, needs)];
  while (!consumer.answer) {
    const block = next(options.cut?.() ?? Math.min(MAX_BLOCK, Math.max(1, Math.ceil(needs.words))));
    if (block.length === 0) break;
    consumer.push(block);
  }
  consumer.end();
  return report(consumer.answer ?? { skip: "the source is too short" }, consumer.used);
}

function openInput(input: Input, { seed, generatorParams }: MeasureOptions) {
  if (ArrayBuffer.isView(input)) {
    const isWords = input instanceof Uint32Array;
    const levels = 2 ** (isWords ? 32 : 53);
    const source: SourceTraits = { wordBits: 32, levels, declared: true, packed: false, wordsPerDraw: 1 };
    let at = 0;
    const next = (count: number) => input.subarray(at, (at += count));
    const words = (count: number) => (isWords ? next(count) : Uint32Array.from(next(count), (u) => u * 2 ** 32));
    const values = (count: number) => (isWords ? Float64Array.from(next(count), (w) => w / levels) : next(count));
    return { subject: { source }, stream: { words, values } };
  }
  const params = resolveGeneratorParams(input, generatorParams);
  const start = BigInt(seed ?? valueFor(input.defaultSeed ?? 0n, params));
  const conversion = claimsNoResolution(input, params)
    ? inferConversion(input, params, start).conversion
    : generatorConversion(input, params);
  const source = {
    conversion,
    layout: layoutOf(conversion.domain),
    traits: generatorTraits(input, params, conversion),
    seed: start,
  } satisfies Readable;
  const reader = generatorReader(input, params, source.seed);
  const stream = pullStream(source, reader, allocateDraws(source.layout, MAX_BLOCK));
  return { subject: subjectOf(source, reader), stream };
}
