// @ts-check
import { defineGenerator, InputError } from "rngcrush";

const rotate = (/** @type {number} */ x, /** @type {number} */ by) => (x << by) | (x >>> (32 - by));

/** A working start, Jenkins's small fast generator: put your own algorithm in its place. */
export default defineGenerator({
  api: 1,
  id: "my-id",
  summary: "Four words mixed by rotations and sums",
  // Or { range: [0, 999] }, or { float: true }, for which `fill` gets a Float64Array.
  output: { bits: 32 },
  defaultSeed: 1n,
  create(seed) {
    if (seed < 0n || seed >= 2n ** 32n) throw new InputError(`my-id: the seed must be below 2^32 (got ${seed})`);
    const state = Int32Array.of(0xf1ea5eed, Number(seed), Number(seed), Number(seed));
    const fill = (/** @type {Uint32Array} */ words) => {
      let [a, b, c, d] = state; // locals stay in registers
      for (let i = 0; i < words.length; i++) {
        const e = (a - rotate(b, 27)) | 0;
        a = b ^ rotate(c, 17);
        b = (c + d) | 0;
        c = (d + e) | 0;
        words[i] = d = (e + a) | 0;
      }
      state.set([a, b, c, d]);
    };
    fill(new Uint32Array(20));
    return { fill };
  },
});
