/** Three real tests that take milliseconds: an open-ended one, one with replications, and one with a long stride. */
export const small = {
  name: "small",
  tests: [
    { test: "gap", params: { samples: 20000, from: 0, to: 0.125 } },
    { test: "collision", params: { replications: 3, samples: 20000, divisions: 4096, dimensions: 2 } },
    { test: "matrix-rank", params: { samples: 300, bits: 30, rows: 60, columns: 60 } },
  ],
};

/** The source of a test plugin that reads `words` words; `hooks` overrides parts of its accumulator. */
export const pluginWith = (hooks, { words = 100000, memory = 0 } = {}) => `
  import { defineTest, normalStatistic } from "rngcrush";
  export default defineTest({
    id: "odd", summary: "Misbehaves", needs: () => ({ words: ${words}, memory: ${memory} }),
    start: () => ({ update() {}, finish: () => [normalStatistic(0.5)], ${hooks} }),
  });`;
