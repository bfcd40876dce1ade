import { formatCount } from "../../format.ts";
import { formatSize } from "../describe.ts";

/** A sample that is as narrow as this by chance is not worth a hint. */
const LOG_CHANCE = Math.log(1e-7);

/** The flag that would declare integers seen to lie from `least` to `most`. */
function likelyFlag(least: number, most: number, count: number): string {
  // How far the extremes of a uniform sample can stay from the ends of its range.
  const slack = Math.floor((12 * (most - least + 1)) / count);
  const reaches = (end: number) => most <= end && end - most <= slack;
  const bits = Math.ceil(Math.log2(most + 1));
  const digits = Math.ceil(Math.log10(most + 1));
  if (least >= 0 && least <= slack) {
    const roundEnds = [2 ** bits - 1, 10 ** digits - 1].filter(reaches);
    const end = Math.min(...roundEnds);
    if (end === 2 ** bits - 1 && (bits > 3 || least === 0) && bits > 1) return `--bits ${bits}`;
    if (end === 10 ** digits - 1 && (digits > 2 || least === 0))
      return `--range 0..${formatSize(10n ** BigInt(digits) - 1n)}`;
  }
  const isSure = slack === 0 || most - least < 20;
  return isSure ? `--range ${least}..${most}` : "--range LO..HI (or --bits N)";
}

/**
 * The hint for integers that plainly fill less than the `bits` that they are read as. We never narrow them
 * ourselves: a die that cannot roll a six, or a word whose top bit is stuck, would then pass.
 */
export function narrowHint(sample: Float64Array, bits: number): string | undefined {
  const [least, most] = sample.reduce(
    ([low, high], x) => [Math.min(low, x), Math.max(high, x)],
    [Infinity, -Infinity],
  );
  const filled = (most - least + 1) / 2 ** bits;
  const { length } = sample;
  if (!(most > least) || Math.log(length) + (length - 1) * Math.log(filled) > LOG_CHANCE) return undefined;
  return (
    `The first ${formatCount(length)} numbers all lie from ${BigInt(least)} to ${BigInt(most)}, but were judged as ` +
    `${bits}-bit integers, which they cannot pass as. If they are meant to be narrower, this verdict says nothing ` +
    `about them: run again with ${likelyFlag(least, most, length)}.`
  );
}
