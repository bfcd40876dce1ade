import { defineGenerator } from "@rngcrush/core";
import { fixedCongruential } from "@rngcrush/generator-lcg";

export default defineGenerator({
  ...fixedCongruential("minstd", { a: 16807n, c: 0n, m: 2n ** 31n - 1n }),
  summary: "The “minimal standard”, x ← 16807·x mod (2^31 − 1)",
  about: {
    period: "2^31 − 2",
    state: "4 bytes",
    seeding: "The seed, below 2^31 − 1, is x₀. From 0 it gives only zeros.",
    weaknesses:
      "The period is short, pairs lie on 16,807 lines, and a very small output is followed by a small one.",
    source: "Lewis, Goodman and Miller (1969); Park and Miller, Communications of the ACM 31 (1988)",
  },
});
