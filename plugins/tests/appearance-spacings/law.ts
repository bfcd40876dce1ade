/**
 * For blocks of 1 to 16 bits: the mean and variance of log₂ of a spacing (Maurer, 1992, to the digits that TestU01
 * uses), and Coron and Naccache's d and e (1998), which start at 3 bits.
 */
const FIGURES = [
  [0.73264948, 0.68977, 1, 0],
  [1.53743829, 1.33774, 1, 0],
  [2.40160681, 1.90133, 0.2732725, 0.4890883],
  [3.31122472, 2.35774, 0.3045101, 0.4435381],
  [4.25342659, 2.70455, 0.3296587, 0.4137196],
  [5.21770525, 2.95403, 0.3489769, 0.3941338],
  [6.19625065, 3.12539, 0.3631815, 0.381321],
  [7.18366555, 3.23866, 0.3732189, 0.3730195],
  [8.17642476, 3.3112, 0.3800637, 0.3677118],
  [9.17232431, 3.35646, 0.3845867, 0.3643695],
  [10.1700323, 3.38409, 0.3874942, 0.3622979],
  [11.1687649, 3.40065, 0.3893189, 0.3610336],
  [12.1680703, 3.41043, 0.3904405, 0.3602731],
  [13.1676926, 3.41614, 0.3911178, 0.3598216],
  [14.1674884, 3.41943, 0.3915202, 0.3595571],
  [15.1673788, 3.4213, 0.3917561, 0.359404],
];
const LIMITS = [3.423715, 0.3920729, 0.3592016];
const EULER = 0.5772156649015329;

/** The mean is (e^λ − 1) Σ e^−λk log₂ k, and that sum's expansion in λ has an error of order λ. */
function longBlockMean(blockBits: number): number {
  const rate = -Math.log1p(-(2 ** -blockBits));
  const sum = -(EULER + Math.log(rate)) / rate + Math.log(2 * Math.PI) / 2;
  return (Math.expm1(rate) * sum) / Math.LN2;
}

/** The law of the average of log₂ over this many successive spacings. */
export function averageLaw(blockBits: number, spacings: number): { mean: number; deviation: number } {
  const [mean, variance, d, e] = FIGURES[blockBits - 1] ?? [longBlockMean(blockBits), ...LIMITS];
  return { mean, deviation: Math.sqrt(((d + (e * 2 ** blockBits) / spacings) * variance) / spacings) };
}

/** About how far the average falls short because a value that the warm-up missed is dated from the start. */
export function warmupBias(blockBits: number, warmupBlocks: number, spacings: number): number {
  const visits = warmupBlocks / 2 ** blockBits;
  return (2 ** blockBits * Math.exp(-visits) * Math.log2(1 + 1 / visits)) / spacings;
}
