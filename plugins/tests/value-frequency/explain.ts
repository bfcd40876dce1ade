import { deviance, formatCount, formatList, formatRatio, type DrawView, type Outcome } from "@rngcrush/core";
import { fit, type Histogram, type Split } from "./histogram.ts";

export type Explanation = Pick<Outcome, "finding" | "meaning" | "insight">;

/** A cause is named only if the counts are at least this likely under it. */
const PLAUSIBLE = Math.log(1e-5);
/** A value is said never to come only if this many were due. */
const SURELY_DUE = 40;

const plausible = (histogram: Histogram, weights: Float64Array) => fit(histogram, weights).logRight > PLAUSIBLE;
const numberOf = (bits: number) => (bits === 8 ? "a byte" : `a number of ${bits} bits`);

/** Tries the usual mistakes against the counts. Each class is one value, or a run of them. */
export function explainUnevenness(histogram: Histogram, split: Split, view: DrawView): Explanation | undefined {
  const single = histogram.counts.length === histogram.levels;
  return (
    (single ? (missing(histogram, view) ?? halvedEnds(histogram, view)) : undefined) ??
    step(histogram, split, view) ??
    (single ? scaled(histogram, view) : undefined)
  );
}

function missing({ counts, levels, read }: Histogram, view: DrawView): Explanation | undefined {
  const absent = [...counts.keys()].filter((value) => counts[value] === 0);
  if (absent.length === 0 || read / levels < SURELY_DUE) return undefined;
  const atEnd = absent.length === 1 && levels > 2 && (absent[0] === 0 || absent[0] === levels - 1);
  const values = `value${absent.length > 1 ? "s" : ""} ${formatList(absent.map(view.label))}`;
  return {
    finding: `The ${values} never came in ${formatCount(read)} draws${atEnd ? ": is the range off by one?" : "."}`,
    meaning: "Some outcomes can never happen. If that is meant, declare the range that the source really has.",
    insight: atEnd ? 3 : 2,
  };
}

function halvedEnds(histogram: Histogram, view: DrawView): Explanation | undefined {
  const { counts, levels, read, sizes } = histogram;
  const due = read / (levels - 1) / 2;
  const halved = (value: number) => Math.abs(counts[value] - due) < Math.min(5 * Math.sqrt(due), due / 2);
  if (levels < 3 || !halved(0) || !halved(levels - 1)) return undefined;
  if (!plausible(histogram, sizes.with(0, 0.5).with(-1, 0.5))) return undefined;
  return {
    finding: `The values at both ends, ${view.label(0)} and ${view.label(levels - 1)}, come half as often as the rest: Math.round where Math.floor was meant?`,
    meaning: `The first and last choices get half their share. Math.floor(u * ${levels}) gives each the same.`,
    insight: 3,
  };
}

/** The values below some point share one frequency, and the rest another. */
function step(histogram: Histogram, split: Split, view: DrawView): Explanation | undefined {
  const { sizes, levels, read, counts } = histogram;
  const { at, ratio } = split;
  if (split.logChance > PLAUSIBLE || ratio === 0 || ratio === Infinity) return undefined;
  if (
    !plausible(
      histogram,
      sizes.map((size, i) => (i < at ? size * ratio : size)),
    )
  )
    return undefined;
  const run = (first: number, last: number, exact: boolean) =>
    first === last
      ? `The value ${view.label(first)} comes`
      : `Values ${view.label(first)} to ${exact ? "" : "about "}${view.label(last)} come`;

  // 2^bits = turns·levels + extra, so the first `extra` values have one more way to come than the others.
  for (let bits = Math.ceil(Math.log2(levels)); bits <= 53 && ratio > 1; bits++) {
    const [turns, extra] = [Math.floor(2 ** bits / levels), 2 ** bits % levels];
    const classes = Math.round(extra / sizes[0]);
    if (classes === 0 || classes >= counts.length) continue;
    const below = counts.subarray(0, classes).reduce((sum, count) => sum + count);
    const size = classes * sizes[0];
    const lost = deviance(split.value, read, split.size / levels) - deviance(below, read, size / levels);
    if (lost + deviance(below, read, (size * turns + Math.min(size, extra)) / 2 ** bits) > -PLAUSIBLE) continue;
    return {
      finding: `${run(0, extra - 1, true)} ${formatRatio(1 + 1 / turns)} the rest: ${numberOf(bits)} taken modulo ${formatCount(levels)}?`,
      meaning: `Low values are favoured, so tokens are easier to guess and draws are unfair. Draw again whenever the number is ${formatCount(turns * levels)} or more, and only then take the remainder.`,
      insight: 3,
    };
  }
  const exact = counts.length === levels;
  const lower = 2 * split.size <= levels || !exact;
  const values = lower ? run(0, split.size - 1, exact) : run(split.size, levels - 1, exact);
  return { finding: `${values} ${formatRatio(lower ? ratio : 1 / ratio)} the rest.`, insight: 2 };
}

/** floor(x / 2^bits · levels) gives some values one more way to come, spread evenly over the range. */
function scaled(histogram: Histogram, view: DrawView): Explanation | undefined {
  const { sizes, levels, read } = histogram;
  if (plausible(histogram, sizes)) return undefined;
  for (let bits = Math.ceil(Math.log2(levels)); (2 ** bits / levels) ** 2 < read; bits++) {
    const firstWay = (value: number) => Math.ceil((value * 2 ** bits) / levels);
    const ways = sizes.map((_, value) => firstWay(value + 1) - firstWay(value));
    if (!plausible(histogram, ways)) continue;
    const turns = Math.floor(2 ** bits / levels);
    const favoured = [...ways.keys()].filter((value) => ways[value] > turns).map(view.label);
    const values = favoured.length > 1 ? `Values ${formatList(favoured)} come` : `The value ${favoured[0]} comes`;
    return {
      finding: `${values} ${formatRatio(1 + 1 / turns)} the rest: ${numberOf(bits)} scaled to ${formatCount(levels)} values?`,
      meaning:
        "Some values are favoured because too few random bits go into each. Use more bits, or draw again on the excess.",
      insight: 3,
    };
  }
  return undefined;
}
