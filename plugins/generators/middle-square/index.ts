import { bitLength, defineGenerator, fromWords, seedBelow, toWords, wordState } from "@rngcrush/core";

/** Up to this many digits a value fits one word. */
const SHORT = 8n;
const DIGITS_OF_PI = "31415926535897932384626433832795028841";

/** With x = high·root + low, the square is never formed, so doubles stay exact. */
function fillShort(state: Uint32Array, root: number, words: Uint32Array): void {
  let x = state[0];
  for (let i = 0; i < words.length; i++) {
    const high = (x / root) | 0;
    const low = x - high * root;
    words[i] = x = (((high * high) % root) * root + 2 * high * low + (((low * low) / root) | 0)) % (root * root);
  }
  state[0] = x;
}

function fillLong(state: Uint32Array, root: bigint, words: Uint32Array): void {
  const view = new DataView(words.buffer, words.byteOffset, words.byteLength);
  const end = root * root;
  const wide = end > 1n << 64n;
  let x = fromWords(state);
  for (let at = 0; at < words.byteLength; at += wide ? 16 : 8) {
    x = ((x * x) / root) % end;
    view.setBigUint64(at, x, true);
    if (wide) view.setBigUint64(at + 8, x >> 64n, true);
  }
  state.set(toWords(x, 4));
}

export default defineGenerator({
  id: "middle-square",
  summary: "Von Neumann's: the middle digits of the last number's square",
  about: {
    period: "Short: with 4 digits every seed ends in a cycle of 4 or 1, within 111 steps",
    state: "One number of `digits` digits",
    seeding: "The seed, below 10^digits, is x₀. By default it is the first digits of π.",
    weaknesses: "It soon falls into a short cycle, often to zero.",
    source: "Von Neumann, “Various Techniques Used in Connection with Random Digits” (1951)",
  },
  params: {
    digits: { type: "integer", minimum: 2n, maximum: 38n, default: 4n, description: "Digits in a number; even" },
  },
  output: ({ digits }) => ({ range: [0n, 10n ** digits - 1n] }),
  defaultSeed: ({ digits }) => BigInt(DIGITS_OF_PI.slice(0, Number(digits))),
  seedBits: ({ digits }) => bitLength(10n ** digits - 1n),
  cost: ({ digits }) => (digits <= SHORT ? 13 : 100),
  check: ({ digits }) =>
    digits % 2n ? `digits must be even, for the square to have a middle (got ${digits})` : undefined,
  warn(seed, { digits }) {
    const root = 10n ** (digits / 2n);
    if (((seed * seed) / root) % root ** 2n === seed)
      return `Seed ${seed} is absorbing: every output will be ${seed}.`;
    return seed < root
      ? `Seed ${seed} is below ${root}, so the outputs will shrink to 0 and stay there.`
      : undefined;
  },
  create(seed, { digits }) {
    const root = 10n ** (digits / 2n);
    const state = toWords(seedBelow("middle-square", seed, root * root), 4);
    return {
      fill: (words) => (digits <= SHORT ? fillShort(state, Number(root), words) : fillLong(state, root, words)),
      ...wordState(state, (words) => fromWords(words) < root * root),
    };
  },
});
