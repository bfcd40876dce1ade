import { InputError } from "../../errors.ts";
import type { Accepted } from "../check.ts";
import type { Conversion } from "../convert.ts";
import { describeDomain, describeReading } from "../describe.ts";
import { bitsDomain, wholeBits, type IntegerDomain } from "../domain.ts";
import { conversionOf, declaredBits, declaredIntegers, type SourceOptions } from "../options.ts";
import { mayHideGrid } from "./finer.ts";
import { declaredResolution, evenResolution, inferResolution } from "./grid.ts";
import { narrowHint } from "./hint.ts";

/** How many numbers are looked at to tell what a source gives. */
export const SAMPLE = 4096;
/** How many show that six decimals were rounded from 24 bits. */
export const LONG_SAMPLE = 1 << 17;

/** What a source's numbers are taken to be. */
export interface Interpretation {
  accepted: Accepted;
  conversion: Conversion;
  readAs: string;
  notes: string[];
}

/** What the numbers' container says of them. */
export interface Container {
  float?: boolean;
  /** The width of its integers. */
  bits?: number;
  /** Set where its integers are doubles, which keep only 53 bits. */
  doubles?: boolean;
  /** Gives up to `LONG_SAMPLE` of its first numbers. */
  longSample?(): Float64Array | Promise<Float64Array>;
}

/** Decides from the flags, the container and the first numbers. A bad number among them is left for the reader to name. */
export async function interpret(
  sample: Float64Array,
  options: SourceOptions,
  container: Container = {},
): Promise<Interpretation> {
  const finite = sample.filter(Number.isFinite);
  if (options.distribution !== undefined)
    return (await import("../law/samples.ts")).interpretSamples(finite, options);
  const fractions = finite.filter((x) => !Number.isInteger(x));
  const inUnit = finite.filter((x) => x >= 0 && x <= 1);
  const isFloat =
    2 * fractions.length > finite.length ||
    (fractions.length > 0 && inUnit.length === finite.length) ||
    (container.float && inUnit.length === finite.length && options.range === undefined);
  if (!isFloat) return interpretIntegers(finite, options, container);
  if (finite.length - inUnit.length > Math.max(1, finite.length / 10)) throw notUniform(finite);
  return interpretFloats(inUnit, options, container);
}

function notUniform(sample: Float64Array): InputError {
  const sorted = sample.toSorted();
  return new InputError(
    `its numbers run from ${sorted[0]} to ${sorted.at(-1)}, so they are neither whole nor in [0, 1). ` +
      "Say what they should follow with --distribution, such as normal:mean=0,sd=1 or uniform:min=0,max=100",
  );
}

export function floatBits(options: SourceOptions): number | undefined {
  const bits = declaredBits(options);
  if (bits !== undefined && bits > 53) throw new InputError(`a float has at most 53 bits (got --bits ${bits})`);
  return bits;
}

async function interpretFloats(
  sample: Float64Array,
  options: SourceOptions,
  { longSample }: Container,
): Promise<Interpretation> {
  const bits = floatBits(options);
  if (options.range !== undefined) {
    throw new InputError("--range declares integers, and these are floats. Leave it out, or use --bits");
  }
  let found = bits ? declaredResolution(sample, bits) : inferResolution(sample);
  if (mayHideGrid(found.decimals)) found = evenResolution(found, (await longSample?.()) ?? sample);
  const { domain, phrase, note } = found;
  const conversion = { ...conversionOf(domain, options), inferred: !bits };
  const wraps = domain.grid && domain.grid.scale === domain.levels && sample.includes(1);
  return {
    accepted: domain,
    conversion,
    readAs: describeReading(conversion, bits ? phrase : `${phrase} (inferred)`),
    notes: [
      ...(wraps ? ["A number that was rounded up to 1 counts as 0: their two half-steps make one level."] : []),
      ...(note ? [note] : []),
    ],
  };
}

const ROUNDED =
  "Its integers are doubles, which keep only 53 bits, so their low halves are not tested. BigInts keep all 64.";

function interpretIntegers(
  sample: Float64Array,
  options: SourceOptions,
  { bits: width, doubles }: Container,
): Interpretation {
  // A stray negative or huge number is a bad value, not a sign of another type.
  const often = (holds: (x: number) => boolean) => sample.filter(holds).length > sample.length / 8;
  const declared = declaredIntegers(options);
  const isWide = (bits: number) => often((x) => x >= 2 ** bits || x < -(2 ** (bits - 1)));
  const usual = width ?? (isWide(64) && sample.some((x) => x > 2 ** 64) ? 128 : isWide(32) ? 64 : 32);
  const plain = declared ?? bitsDomain(usual);
  const isWord = (wholeBits(plain) ?? 1) % 32 === 0;
  const fitsSigned = isWord && sample.some((x) => x < 0) && sample.every((x) => x < plain.size / 2n);
  const signed = options.range === undefined && (fitsSigned || often((x) => x < 0));
  const accepted: IntegerDomain = signed ? { ...plain, low: -plain.size / 2n } : plain;
  // A signed word is the same bits as an unsigned one, and gives the same result.
  const domain = isWord ? plain : accepted;
  const isRounded = doubles && options.view === undefined && wholeBits(domain) === 64 && isWide(54);
  const conversion = conversionOf(domain, isRounded ? { ...options, view: "high" } : options);
  const phrase = signed ? `signed ${wholeBits(plain)}-bit integers` : describeDomain(domain);
  const hint = declared ? undefined : narrowHint(sample, usual);
  const notes = [hint, isRounded && ROUNDED].filter((note) => typeof note === "string");
  return { accepted, conversion, readAs: describeReading(conversion, phrase), notes };
}
