export const MIN_LOG2_LENGTH = 3;

/** L'Ecuyer and Simard's estimates, by simulation, for strings of 2^3 to 2^28 bits. */
const MEANS = [
  4.44, 7.64, 12.5, 20.8, 34.8, 58.9, 101.1, 176, 310, 551.9, 992.3, 1799, 3286.2, 6041.5, 11171.5, 20761.8,
  38760.4, 72654, 136677, 257949, 488257, 926658, 1762965, 3361490, 6422497, 12293930,
];
const DEVIATIONS = [
  0.49, 0.51, 0.62, 0.75, 0.78, 0.86, 0.94, 1.03, 1.19, 1.43, 1.68, 2.09, 2.46, 3.36, 4.2, 5.4, 6.8, 9.1, 10.9,
  14.7, 19.1, 25.2, 33.5, 44.546, 58.194, 75.513,
];

export function phraseLaw(log2Length: number): { mean: number; deviation: number } {
  return { mean: MEANS[log2Length - MIN_LOG2_LENGTH], deviation: DEVIATIONS[log2Length - MIN_LOG2_LENGTH] };
}
