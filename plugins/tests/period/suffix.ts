/** The values repeat every `cycle` places from index `tail` on, and `matched` of them were seen to. */
export interface Recurrence {
  tail: number;
  cycle: number;
  matched: number;
}

/**
 * The shift at which the most values, counted back from the last, equal the earlier ones. It is the Z algorithm, run
 * backwards: within a known match, each shift starts from what a smaller one found.
 */
export function longestRecurrence(values: Float64Array): Recurrence {
  const last = values.length - 1;
  const matches = new Int32Array(values.length);
  let [cycle, start, end] = [0, 0, 0];
  for (let shift = 1; shift <= last; shift++) {
    let length = shift < end ? Math.min(end - shift, matches[shift - start]) : 0;
    while (shift + length <= last && values[last - length] === values[last - shift - length]) length++;
    if (length === 0) continue;
    matches[shift] = length;
    if (shift + length > end) [start, end] = [shift, shift + length];
    if (length > matches[cycle]) cycle = shift;
  }
  return { tail: values.length - cycle - matches[cycle], cycle, matched: matches[cycle] };
}
