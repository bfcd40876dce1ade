import { advanceLagged, fromWords, toWords, wordState, type GeneratorInstance } from "@rngcrush/core";

/** Each of these continues the sequence x from word `at` to word `end`. The lags are in words too. */
function addNarrow(x: Uint32Array, at: number, end: number, short: number, long: number, m: number): void {
  if ((m & (m - 1)) === 0) for (; at < end; at++) x[at] = (x[at - short] + x[at - long]) & (m - 1);
  for (; at < end; at++) {
    const sum = x[at - short] + x[at - long];
    x[at] = sum - m * +(sum >= m);
  }
}

function addWide(x: Uint32Array, at: number, end: number, short: number, long: number, m: number[]): void {
  const [mLow, mHigh] = m;
  for (; at < end; at += 2) {
    const low = x[at - short] + x[at - long];
    const high = x[at + 1 - short] + x[at + 1 - long];
    const over = +((high - mHigh) * 2 ** 32 + (low - mLow) >= 0);
    const rest = low - over * mLow;
    x[at] = rest;
    x[at + 1] = high - over * mHigh + Math.floor(rest / 2 ** 32);
  }
}

/** An instance of xₙ = (xₙ₋ⱼ + xₙ₋ₖ) mod m, for m up to 2^64. `first` has k values, the oldest first; j is `shortLag`. */
export function createAdditive(first: bigint[], shortLag: number, m: bigint): GeneratorInstance<Uint32Array> {
  const width = m > 1n << 32n ? 2 : 1;
  const [short, long] = [shortLag * width, first.length * width];
  const halves = [Number(m & 0xffffffffn), Number(m >> 32n)];
  const state = new Uint32Array(long);
  const store = (values: bigint[]) => values.forEach((x, i) => state.set(toWords(x, width), i * width));
  const valuesOf = (words: Uint32Array) =>
    first.map((_, i) => fromWords(words.subarray(i * width, (i + 1) * width)));
  const extend = (x: Uint32Array, end: number) =>
    width === 1 ? addNarrow(x, long, end, short, long, Number(m)) : addWide(x, long, end, short, long, halves);
  const joined = new Uint32Array(2 * long);
  store(first);
  return {
    fill(words) {
      // The first k values reach back into the state; the rest, only into the block itself.
      const head = Math.min(long, words.length);
      joined.set(state);
      extend(joined, long + head);
      words.set(joined.subarray(long, long + head));
      extend(words, words.length);
      state.set(words.length > long ? words.subarray(-long) : joined.subarray(head, long + head));
    },
    skip: (draws) => store(advanceLagged(valuesOf(state), shortLag, m, draws)),
    ...wordState(state, (words) => valuesOf(words).every((x) => x < m)),
  };
}
