/** On shorter strings the count is too skewed for the normal law to hold as far out as a failure. */
export const MIN_LOG2_LENGTH = 16;

/** L'Ecuyer and Simard's estimates, by simulation, for strings of 2^16 to 2^28 bits. */
const MEANS = [
  6041.5, 11171.5, 20761.8, 38760.4, 72654, 136677, 257949, 488257, 926658, 1762965, 3361490, 6422497, 12293930,
];
const DEVIATIONS = [3.36, 4.2, 5.4, 6.8, 9.1, 10.9, 14.7, 19.1, 25.2, 33.5, 44.546, 58.194, 75.513];

export function phraseLaw(log2Length: number): { mean: number; deviation: number } {
  return { mean: MEANS[log2Length - MIN_LOG2_LENGTH], deviation: DEVIATIONS[log2Length - MIN_LOG2_LENGTH] };
}
