import { defineGenerator, InputError, modPow, seedBelow, wordState } from "@rngcrush/core";

// The state is the table, and then the listing's three multiplicative generators L, M and KK.
const CELLS = 128;
const MULTIPLIERS = [68593, 63253723, 687471237];
const FIVE_TO_13 = 1220703125;
/** 68593 ≡ 17 mod 32, so an odd L repeats after this many steps. */
const PERIOD_OF_L = 2 ** 28;

const cellOf = (l: number) => Math.abs(l) >>> 24;
/** |L| would be 2^31, which indexes past the table. Only this L leads to it. */
const OVERFLOWING = 2 ** 31;

function fill(state: Uint32Array, words: Uint32Array): void {
  const [timesL, timesM, timesK] = MULTIPLIERS;
  let l = state[CELLS] | 0;
  let m = state[CELLS + 1] | 0;
  let k = state[CELLS + 2] | 0;
  for (let i = 0; i < words.length; i++) {
    l = Math.imul(l, timesL);
    m = Math.imul(m, timesM);
    const cell = cellOf(l);
    words[i] = (state[cell] + l + m) ^ 0x80000000;
    state[cell] = k = Math.imul(k, timesK);
  }
  state.set([l, m, k], CELLS);
}

/** A cell holds the KK of its latest visit. So the three generators jump, and then walk back until each cell is met. */
function skip(state: Uint32Array, draws: bigint): void {
  const power = (exponent: bigint) => MULTIPLIERS.map((a) => Number(modPow(BigInt(a), exponent, 1n << 32n)));
  power(draws).forEach((a, i) => (state[CELLS + i] = Math.imul(a, state[CELLS + i])));
  const [backL, , backK] = power((1n << 30n) - 1n);
  let l = state[CELLS] | 0;
  let k = state[CELLS + 2] | 0;
  const unmet = new Set(Array(CELLS).keys());
  // A cell that one period of L does not visit is never visited.
  const limit = Math.min(Number(draws), Math.ceil(PERIOD_OF_L / (l & -l || PERIOD_OF_L)));
  for (let step = 0; step < limit && unmet.size > 0; step++, l = Math.imul(l, backL), k = Math.imul(k, backK)) {
    if (unmet.delete(cellOf(l))) state[cellOf(l)] = k;
  }
}

export default defineGenerator({
  id: "hidiroglou",
  summary: "Three multiplicative generators mod 2^32, one shuffled through a table of 128",
  about: {
    period: "At most 2^30",
    state: "524 bytes",
    seeding: "The seed, below 2^32, starts a fourth generator that fills the table. It should be odd.",
    weaknesses: "Every part is multiplicative mod 2^32, so the low bits are constant or have short periods.",
    source:
      "Hidiroglou, “A Note on Various Methods for Generating Random Numbers with a Given Distribution” (1984)",
  },
  output: { bits: 32 },
  defaultSeed: 175632999n,
  cost: 3,
  warn(seed) {
    if (seed === 0n) return "Seed 0 is absorbing: every output will be 2^31.";
    return seed % 2n ? undefined : `Seed ${seed} is even, which shortens the period. Use an odd one.`;
  },
  create(seed) {
    let x = Number(seedBelow("hidiroglou", seed, 1n << 32n));
    if (x === OVERFLOWING) throw new InputError("hidiroglou: seed 2^31 indexes past the table; use an odd seed");
    const state = new Uint32Array(CELLS + 3);
    for (let i = 0; i < CELLS; i++) state[i] = x = Math.imul(x, 63783);
    for (let i = CELLS; i < state.length; i++, x = Math.imul(x, FIVE_TO_13)) state[i] = x;
    return {
      fill: (words) => fill(state, words),
      skip: (draws) => skip(state, draws),
      ...wordState(state, (words) => words[CELLS] !== OVERFLOWING),
    };
  },
});
