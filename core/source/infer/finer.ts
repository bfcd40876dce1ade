// Rounding k/m to fewer than m decimal steps gives some steps one more k than others. Every step is taken, so no grid
// shows, yet a long run would fail the source for it.

/** The log of the likelihood ratio that is asked for. An even sample reaches it once in 22,000, for each grid. */
const EVIDENCE = 10;
/** With more of a grid's points than this to a step, no run is long enough to show that they are uneven. */
const MOST_POINTS = 64;
/** The longest run, in draws, that the digits which are kept must pass. */
const LONGEST_RUN = 1e9;

/** Whether numbers with this many decimals could hide a binary grid. */
export const mayHideGrid = (decimals = 0) => decimals >= 3 && decimals <= 9;

/** How much likelier the steps are if each number is k/m, and a step's own numbers start `below` steps under it. */
function evidenceFor(steps: Float64Array, points: number, below: number): number {
  const fewer = Math.floor(points);
  let fuller = 0;
  for (let i = 0; i < steps.length; i++) {
    const start = steps[i] - below;
    fuller += Math.ceil((start + 1) * points) - Math.ceil(start * points) - fewer;
  }
  return fuller * Math.log((fewer + 1) / points) + (steps.length - fuller) * Math.log(fewer / points);
}

/** The m, a power of two or one less, such that the sample is k/m rounded or cut to `decimals`; if it shows one. */
export function finerGrid(sample: Float64Array, decimals: number): number | undefined {
  if (!mayHideGrid(decimals)) return undefined;
  const count = 10 ** decimals;
  // Significant digits are decimals only from 0.1 up, and singles lie on k/2^24 only from 0.5 up.
  const parts = [0.1, 0.5].map((least) => sample.filter((u) => u >= least).map((u) => Math.round(u * count)));
  // Numbers that keep repeating are not so many pieces of evidence.
  if (4 * new Set(parts[0]).size < Math.min(count, parts[0].length)) return undefined;
  let best: number | undefined;
  let most = EVIDENCE;
  for (let power = 2 ** Math.ceil(Math.log2(count)); power < MOST_POINTS * count; power *= 2) {
    for (const m of [power, power - 1]) {
      const evidence = Math.max(
        ...parts.flatMap((steps) => [0.5, 0].map((below) => evidenceFor(steps, m / count, below))),
      );
      if (evidence > most) [best, most] = [m, evidence];
    }
  }
  return best;
}

/**
 * How many levels m points can be cut into evenly enough. Each of L levels is within one point of m/L, so n draws add
 * at most n·L²/4m² to a chi-square whose deviation is √(2L).
 */
export function evenLevels(m: number): number {
  return ((4 * Math.SQRT2 * m * m) / LONGEST_RUN) ** (2 / 3);
}
