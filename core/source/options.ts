import { didYouMean, InputError } from "../errors.ts";
import { parseInteger } from "../integer.ts";
import type { GeneratorPlugin } from "../plugin/generator.ts";
import { scaledBits, type Conversion, type Half } from "./convert.ts";
import { bitsDomain, sizeOf, type Domain, type IntegerDomain } from "./domain.ts";

type Whole = bigint | number | string;

/** A function that draws, or an object that does. */
export type Drawer = (() => number | bigint) | { next(): unknown };

export type NumberArray = ArrayLike<number> | ArrayLike<bigint>;

export interface SourceOptions {
  /**
   * A generator's name (`mt19937`, `lcg:a=16807,c=0,m=2^31-1`), a module (`./rng.ts#name`), a data file or `-` for
   * standard input; or a generator plugin, something that draws, a function of a seed that returns one, or an array.
   */
  source?: string | GeneratorPlugin | Drawer | ((seed: never) => Drawer) | NumberArray | ArrayBuffer;
  /** A shell command whose standard output is the source. */
  exec?: string;
  /** An integer, or "random". */
  seed?: Whole;
  /** The format of a file, a pipe or a command's output; recognised if absent. */
  input?: string;
  /** How many bits an integer has, or how many leading bits of a float are random. */
  bits?: number | string;
  /** The least and the greatest integer: `[1, 6]` or "1..6". */
  range?: string | readonly [Whole, Whole];
  /** `high`, `low` or `both`, each also with `-reversed`; or `reversed` alone. */
  view?: string;
  /** A table's column, by name or counted from 1; `all` reads every cell, row by row. */
  column?: string | number;
  /** What the numbers claim to follow, such as `normal:mean=0,sd=1`. They are judged through its CDF. */
  distribution?: string;
  /** Seconds that the source may take to answer. */
  timeout?: number;
  signal?: AbortSignal;
}

/** The options that are flags of the command line, the seed aside. */
export const READING_FLAGS = ["exec", "input", "bits", "range", "view", "column", "distribution"] as const;

export function refuseFlags(options: SourceOptions, flags: (keyof SourceOptions)[], reason: string): void {
  const given = flags.find((flag) => options[flag] !== undefined);
  if (given) throw new InputError(`--${given} does not apply: ${reason}`);
}

export function declaredBits({ bits }: SourceOptions): number | undefined {
  if (bits === undefined) return undefined;
  const count = /^\d+$/.test(String(bits)) ? Number(bits) : 0;
  if (count >= 1 && count <= 128) return count;
  throw new InputError(`--bits must be a whole number from 1 to 128 (got "${bits}")`);
}

/** The integers that --bits or --range declares. */
export function declaredIntegers(options: SourceOptions): IntegerDomain | undefined {
  const { range } = options;
  const bits = declaredBits(options);
  if (range === undefined) return bits === undefined ? undefined : bitsDomain(bits);
  if (bits !== undefined) throw new InputError("give --bits or --range, not both");
  const ends = Array.isArray(range) ? range : String(range).split("..");
  if (ends.length !== 2) throw new InputError(`--range is written LO..HI, such as 1..6 (got "${range}")`);
  const [low, high] = ends.map((end) => parseInteger(end, "each end of --range"));
  if (low >= high) throw new InputError(`--range must end above its start (got ${low}..${high})`);
  if (high - (low < 0n ? low : 0n) >= 1n << 128n) throw new InputError("--range must fit in 128 bits");
  return { kind: "integer", low, size: high - low + 1n };
}

const VIEWS = [...["high", "low", "both"].flatMap((half) => [half, `${half}-reversed`]), "reversed"];

/** `usual` is the half that a 64-bit draw shows when no view is given. */
export function viewOf(domain: Domain, view: string | undefined, usual: Half): Conversion {
  const size = sizeOf(domain);
  const is64 = domain.kind === "integer" && size === 1n << 64n && domain.low <= 0n;
  if (view !== undefined && !VIEWS.includes(view)) {
    throw new InputError(`unknown view "${view}".${didYouMean(String(view), VIEWS)} Views: ${VIEWS.join(", ")}.`);
  }
  const half = (/^(high|low|both)/.exec(view ?? "")?.[0] ?? (is64 ? usual : "high")) as Half;
  if (half === "both" && !is64) throw new InputError(`--view ${view} needs a source of 64-bit integers`);
  if (half === "low" && !(domain.kind === "integer" && size > 1n << 32n && scaledBits(domain))) {
    throw new InputError(`--view ${view} needs a source of integers with more than 32 whole bits`);
  }
  return { domain, half, reversed: view?.endsWith("reversed") };
}

/** The conversion of a source that the user declared or we recognised: 64 bits show both halves. */
export function conversionOf(domain: Domain, options: SourceOptions): Conversion {
  return viewOf(domain, options.view, options.range === undefined ? "both" : "high");
}
