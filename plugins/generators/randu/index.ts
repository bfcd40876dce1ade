import { defineGenerator } from "@rngcrush/core";
import { fixedCongruential } from "@rngcrush/generator-lcg";

export default defineGenerator({
  ...fixedCongruential("randu", { a: 65539n, c: 0n, m: 2n ** 31n }),
  summary: "IBM's RANDU, x ← 65539·x mod 2^31",
  about: {
    period: "2^29 from an odd seed",
    state: "4 bytes",
    seeding: "The seed, below 2^31, is x₀. It should be odd.",
    weaknesses: "9xₙ − 6xₙ₊₁ + xₙ₊₂ ≡ 0, so all triples lie on 15 planes.",
    source: "IBM, System/360 Scientific Subroutine Package (1968)",
  },
});
