import { logComplement, type Statistic } from "@rngcrush/core";

/** Runs of this length and more share a class. */
export const LAST_CLASS = 100;

/** ln of the chance that no run of ones among `length` bits is longer than `run`: longer ones are Poisson. */
const logAtMost = (run: number, length: number) => (run < 0 ? -Infinity : -length / 2 ** (run + 2));

export function longestRunLaw(length: number): Float64Array {
  const longer = (run: number) => (run < LAST_CLASS ? -Math.expm1(logAtMost(run, length)) : 0);
  return new Float64Array(LAST_CLASS + 1).map((_, run) => longer(run - 1) - longer(run));
}

/** The law is a limit, off by about log₂ L / L. Up to this many blocks, that adds less than 0.5 to the chi-square. */
export function mostBlocks(length: number, replications: number): number {
  return Math.floor((0.1 * (length / Math.log2(length)) ** 2) / Math.sqrt(replications));
}

export function longestStatistic(run: number, length: number): Statistic {
  // Beyond this the chance is the mean number of such runs, which a double may be too small to hold.
  const logMean = Math.log(length) - (run + 1) * Math.LN2;
  const logRight = logMean < -40 ? logMean : logComplement(logAtMost(run - 1, length));
  return { name: "longest", value: run, shape: "discrete", logLeft: logAtMost(run, length), logRight };
}
