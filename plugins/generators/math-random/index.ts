import { defineGenerator } from "@rngcrush/core";

export default defineGenerator({
  id: "math-random",
  summary: "The runtime's own Math.random",
  about: {
    period: "2^128 − 1 in V8",
    state: "16 bytes in V8, and a cache of 64 outputs",
    seeding: "By the runtime. It takes no seed, so a run cannot be repeated.",
    weaknesses:
      "V8 in Node.js 20 gives the top 52 bits of a 128-bit xorshift's state, with no scrambler: every bit is linear over GF(2).",
    source: "ECMAScript leaves the algorithm to the runtime",
  },
  output: { float: true, resolution: 52 },
  cost: 8,
  create: () => ({
    fill(values) {
      for (let i = 0; i < values.length; i++) values[i] = Math.random();
    },
  }),
});
