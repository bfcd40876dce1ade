import type { SmoothLaw } from "@rngcrush/core";

/** From this size on the alternating sum loses digits, and the Fourier series is short. */
const FOURIER_FROM = 16;

/** Irwin and Hall's alternating sum, on the lower half, where it cancels least. */
function alternatingSum(size: number, x: number): number {
  if (x > size / 2) return 1 - alternatingSum(size, size - x);
  let weight = 1;
  for (let i = 2; i <= size; i++) weight /= i;
  let sum = 0;
  for (let k = 0; k < x; weight *= (k - size) / ++k) sum += weight * (x - k) ** size;
  return sum;
}

/** The exact law of a sum of `size` uniform numbers. */
export function sumLaw(size: number): SmoothLaw {
  if (size < FOURIER_FROM) return { from: 0, to: size, uniform: (x) => alternatingSum(size, x) };
  // Less than 10^−17 of the mass lies beyond nine deviations, so the density may be taken as periodic there.
  const period = Math.min(size, 18 * Math.sqrt(size / 12));
  const weights = Float64Array.from({ length: 40 }, (_, i) => {
    const half = (Math.PI * (i + 1)) / period;
    return (Math.sin(half) / half) ** size / (Math.PI * (i + 1));
  });
  const uniform = (x: number) => {
    const turn = (x - size / 2) / period;
    // Clenshaw's recurrence for the sum of weight · sin(2πk · turn).
    const twiceCosine = 2 * Math.cos(2 * Math.PI * turn);
    let [next, after] = [0, 0];
    for (let i = weights.length - 1; i >= 0; i--) {
      const term = weights[i] + twiceCosine * next - after;
      after = next;
      next = term;
    }
    return 0.5 + turn + next * Math.sin(2 * Math.PI * turn);
  };
  return { from: (size - period) / 2, to: (size + period) / 2, uniform };
}
