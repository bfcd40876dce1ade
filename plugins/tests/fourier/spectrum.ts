import type { BitField } from "@rngcrush/core";
import createKernel from "./transform.wasm.ts";

const LANES = 8;
/** Autocorrelations summed over this many bits come out of single precision within 2 of the truth. */
const EXACT_BITS = 2 ** 22;

/** As in TestU01, a string that ends with a word is followed by one that is not used. */
export const wordsPerString = (size: number, bits: number) => Math.floor(size / bits) + 1;

export const spectrumMemory = (size: number, bits: number) => 88 * size + 40 * wordsPerString(size, bits);

function fillTwiddles(twiddles: Float32Array, size: number): void {
  for (let at = 0; size >= 4; size /= 4) {
    for (let j = 0; j < size / 4; j++) {
      for (let times = 1; times <= 3; times++) {
        const angle = (2 * Math.PI * times * j) / size;
        twiddles[at++] = Math.cos(angle);
        twiddles[at++] = Math.sin(angle);
      }
    }
  }
}

/** The real parts of the Fourier transform of real numbers given in bit-reversed order, in double precision. */
function cosineSums(shuffled: Float64Array): Float64Array {
  const real = shuffled.slice();
  const imaginary = new Float64Array(real.length);
  for (let half = 1; half < real.length; half *= 2) {
    for (let j = 0; j < half; j++) {
      const cos = Math.cos((Math.PI * j) / half);
      const sin = Math.sin((Math.PI * j) / half);
      for (let a = j, b = j + half; b < real.length; a += 2 * half, b += 2 * half) {
        const x = real[b] * cos + imaginary[b] * sin;
        const y = imaginary[b] * cos - real[b] * sin;
        real[b] = real[a] - x;
        imaginary[b] = imaginary[a] - y;
        real[a] += x;
        imaginary[a] += y;
      }
    }
  }
  return real;
}

/**
 * Sums the power spectra of strings of `size` bits, taken as ±1. That sum is the transform of the sum of their
 * autocorrelations, which are whole numbers and so can be found exactly by fast, rough transforms.
 */
export function summedSpectrum(size: number, { skipBits, bits }: BitField) {
  const length = wordsPerString(size, bits);
  const kernel = createKernel();
  const { deal, spread, transform, addPowers, addCorrelations } = kernel.call;
  const lanes = kernel.allocate(4 * LANES * length);
  const [points, twiddles, totals, powers, reversed] = [4 * LANES, 8, 8, 4, 4].map((bytes) =>
    kernel.allocate(bytes * size),
  );
  fillTwiddles(kernel.view(Float32Array, twiddles, 2 * size), size);
  const order = kernel.view(Uint32Array, reversed, size);
  for (let i = 1; i < size; i++) order[i] = (order[i >> 1] + (i & 1) * size) >> 1;

  // Errors in adding up the powers grow with the number of terms, so short strings are settled sooner.
  const batch = Math.min(256, Math.max(LANES, EXACT_BITS / size));
  let dealt = 0;
  let unsettled = 0;
  const transformDealt = () => {
    spread(lanes, bits, dealt, points, size);
    transform(points, size, twiddles);
    addPowers(points, size, powers);
    unsettled += dealt;
    dealt = 0;
  };
  const settle = () => {
    addCorrelations(powers, points, size, twiddles, reversed, totals);
    unsettled = 0;
  };
  return {
    update(words: Uint32Array): void {
      const at = kernel.load(words);
      for (let first = 0; first < words.length; first += length) {
        deal(at + 4 * first, length, skipBits, lanes, dealt++);
        if (dealt === LANES) transformDealt();
        if (unsettled === batch) settle();
      }
    },
    /** Returns the summed squares of each Fourier coefficient, and starts afresh. */
    take(): Float64Array {
      transformDealt();
      settle();
      const correlations = kernel.view(Float64Array, totals, size);
      const spectrum = cosineSums(correlations);
      correlations.fill(0);
      return spectrum;
    },
  };
}
