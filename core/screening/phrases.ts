import { formatCount } from "../format.ts";

const LISTED = 6;

/** "a, b and c", or the first few and how many more. */
export function formatList(items: (string | number)[]): string {
  const shown =
    items.length > LISTED
      ? [...items.slice(0, LISTED - 1), `${formatCount(items.length - LISTED + 1)} more`]
      : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}

const rounded = (x: number) => (x >= 100 ? formatCount(x) : String(Number(x.toPrecision(2))));

/** A count that chance gives on average: "1,855", "3.2" or "0.0075". */
export function formatExpected(expected: number): string {
  return expected < 10 ? String(Number(expected.toPrecision(2))) : formatCount(expected);
}

/** "25% more often than", "3 times as often as" or "50% less often than". */
export function formatRatio(ratio: number): string {
  if (ratio >= 1.95) return `${rounded(ratio)} times as often as`;
  return `${rounded(100 * Math.abs(ratio - 1))}% ${ratio > 1 ? "more" : "less"} often than`;
}

/** "in 50.12% of 1,000,000 words", with just the decimals that tell the share from a half. */
export function describeShare(count: number, trials: number, unit: string): string {
  if (count === trials) return `in all ${formatCount(trials)} ${unit}`;
  const share = (100 * count) / trials;
  const margin = Math.min(Math.abs(share - 50), 100 - share, share);
  const decimals = margin > 0 ? Math.max(0, 1 - Math.floor(Math.log10(margin))) : 0;
  return `in ${share.toFixed(decimals)}% of ${formatCount(trials)} ${unit}`;
}
