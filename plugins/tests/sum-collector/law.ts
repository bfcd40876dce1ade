/** A sum still short after this many numbers is given up. A sound source does that once in 10^25 sums. */
export const MAX_DRAWS = 64;

/** The chances that 0, 1, …, `MAX_DRAWS` numbers are needed for their sum to pass the threshold. */
export function drawsLaw(threshold: number): Float64Array {
  const law = new Float64Array(MAX_DRAWS + 1);
  // within[k] is the chance that n numbers sum to at most threshold − k. The recurrence for it is a weighted mean,
  // so it has none of the cancellation of Irwin and Hall's alternating sum.
  const within = new Float64Array(Math.floor(threshold) + 2).fill(1, 0, -1);
  for (let n = 1; n < MAX_DRAWS; n++) {
    const before = within[0];
    for (let k = 0; k <= threshold; k++) {
      const x = threshold - k;
      if (x < n) within[k] = (x * within[k] + (n - x) * within[k + 1]) / n;
    }
    law[n] = Math.max(0, before - within[0]);
  }
  law[MAX_DRAWS] = within[0];
  return law;
}
