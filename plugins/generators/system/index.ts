import { randomFillSync } from "node:crypto";
import { defineGenerator } from "@rngcrush/core";

export default defineGenerator({
  id: "system",
  summary: "The operating system's entropy, through node:crypto",
  about: {
    period: "None in practice",
    state: "OpenSSL's, which the operating system reseeds",
    seeding: "None, so a run cannot be repeated.",
    weaknesses: "None is known.",
    source: "Node.js, `crypto.randomFillSync`",
  },
  output: { bits: 32 },
  cost: 1,
  create: () => ({ fill: (words) => void randomFillSync(words) }),
});
