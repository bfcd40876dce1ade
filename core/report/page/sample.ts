/** The most values that a picture draws. */
const MOST_VALUES = 4096;

/** The document's `sample`: each value times 2^32. */
export function decodeSample(sample = ""): Uint32Array {
  const bytes = Buffer.from(sample, "base64");
  const length = Math.min(MOST_VALUES, bytes.length >> 2);
  return Uint32Array.from({ length }, (_, i) => bytes.readUInt32LE(4 * i));
}

/** How many leading bits of a value carry information. A range just under a power of two counts as that power. */
export function claimedBits(levels: number): number {
  return Math.max(1, Math.min(32, Math.floor(Math.log2(Math.max(2, levels)) + 1e-3)));
}

/**
 * For each leading bit, how far its count of ones is from a sound source's, in standard deviations. Bit j of
 * k / levels is one when the fraction of 2^j k / levels is a half or more. That fraction takes m values equally
 * often, m being `levels` with up to j factors of two removed; so the chance is not a half where m is odd.
 */
export function bitBias(words: Uint32Array, levels: number): number[] {
  let m = Math.max(2, levels);
  return Array.from({ length: claimedBits(levels) }, (_, bit) => {
    const chance = Math.floor(m / 2) / m;
    if (m % 2 === 0) m /= 2;
    const ones = words.reduce((sum, word) => sum + ((word >>> (31 - bit)) & 1), 0);
    return (ones - words.length * chance) / Math.sqrt(words.length * chance * (1 - chance));
  });
}

/** The sample autocorrelation at lags 1 to `lags`; none for a constant stream. */
export function autocorrelations(words: Uint32Array, lags: number): number[] {
  const mean = words.reduce((sum, word) => sum + word, 0) / words.length;
  const centred = Float64Array.from(words, (word) => word - mean);
  const product = (lag: number) => centred.subarray(lag).reduce((sum, x, i) => sum + x * centred[i], 0);
  const spread = product(0);
  return spread > 0 ? Array.from({ length: lags }, (_, i) => product(i + 1) / spread) : [];
}
