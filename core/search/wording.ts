import { formatCount } from "../format.ts";

/** Rising whole numbers, with runs joined: "0, 3 and 8 to 31". */
export function formatRuns(numbers: readonly number[]): string {
  const parts: string[] = [];
  for (let first = 0, last = 0; first < numbers.length; first = ++last) {
    while (numbers[last + 1] === numbers[last] + 1) last++;
    if (last - first < 2) last = first;
    parts.push(formatCount(numbers[first]) + (last > first ? ` to ${formatCount(numbers[last])}` : ""));
  }
  return parts.length < 2 ? parts.join() : `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}`;
}

/** Signed terms as a sum: "9·x[n−2] − 6·x[n−1] + x[n]". */
export function formatSum(terms: readonly { weight: number; text: string }[]): string {
  const signed = terms.map(({ weight, text }) => {
    const size = Math.abs(weight);
    return `${weight < 0 ? "−" : "+"} ${size === 1 ? "" : `${size}·`}${text}`;
  });
  return signed.join(" ").replace(/^\+ /, "").replace(/^− /, "−");
}
