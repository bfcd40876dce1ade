import { defineGenerator, InputError, MAX_BLOCK } from "@rngcrush/core";
import twister from "./twist.wasm.ts";

const DEGREE = 624;

/** One kernel serves every instance on the thread, since an instance is only its 624 words. */
let shared: ReturnType<typeof createTwister> | undefined;

function createTwister() {
  const kernel = twister();
  const sequenceAt = kernel.allocate(4 * (DEGREE + MAX_BLOCK));
  const outAt = kernel.allocate(4 * MAX_BLOCK);
  const front = kernel.view(Uint32Array, sequenceAt, DEGREE);
  const out = kernel.view(Uint32Array, outAt, MAX_BLOCK);
  return (state: Uint32Array, words: Uint32Array) => {
    front.set(state);
    kernel.call.advance(sequenceAt, outAt, words.length);
    words.set(out.subarray(0, words.length));
    state.set(front);
  };
}

export default defineGenerator({
  id: "mt19937",
  summary: "The 32-bit Mersenne Twister",
  about: {
    period: "2^19937 − 1",
    state: "2,496 bytes",
    seeding: "The authors' `init_genrand`, from a seed below 2^32, as in C++'s `std::mt19937`.",
    weaknesses: "Every bit is linear over GF(2), and 624 outputs give away all the rest.",
    source: "Matsumoto and Nishimura, “Mersenne Twister”, ACM TOMACS 8 (1998)",
  },
  output: { bits: 32 },
  defaultSeed: 5489n,
  cost: 0.4,
  create(seed) {
    if (seed < 0n || seed >> 32n) throw new InputError(`mt19937: the seed must be from 0 to 2^32-1 (got ${seed})`);
    const state = new Uint32Array(DEGREE);
    state[0] = Number(seed);
    for (let i = 1; i < DEGREE; i++) state[i] = Math.imul(1812433253, state[i - 1] ^ (state[i - 1] >>> 30)) + i;
    const advance = (shared ??= createTwister());
    return {
      fill(words) {
        for (let at = 0; at < words.length; at += MAX_BLOCK) advance(state, words.subarray(at, at + MAX_BLOCK));
      },
      save: () => [...state],
      restore: (saved) => state.set(saved as number[]),
    };
  },
});
