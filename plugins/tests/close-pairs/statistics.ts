import { andersonDarling, logComplement, poissonStatistic, pValue, type Statistic } from "@rngcrush/core";
import { expectedPairs, type Sizes } from "./plan.ts";
import type { Distances } from "./search.ts";

const FAR = Math.log(1e-3);

/** The waits between a Poisson process's events, made uniform. */
function uniformWaits(times: number[]): number[] {
  return times.map((time, i) => -Math.expm1((times[i - 1] ?? 0) - time));
}

/** Durbin's transformation (1961): new uniform numbers from the sorted spacings of these, which magnifies clusters. */
function respaced(uniforms: number[]): number[] {
  const ends = Float64Array.from([0, 1, ...uniforms]).sort();
  const spacings = ends
    .subarray(1)
    .map((end, i) => end - ends[i])
    .sort();
  let sum = 0;
  return uniforms.map((_, i) => (sum += (spacings.length - i) * (spacings[i] - (spacings[i - 1] ?? 0))));
}

function statisticsOf(readings: Distances[], sizes: Sizes): Statistic[] {
  const { pairs, dimensions } = sizes;
  const time = (distance: number) => expectedPairs(distance, sizes);
  const waits = readings.map(({ least }) => uniformWaits(least.map(time)));
  if (readings.length === 1) {
    const logRight = -time(readings[0].least[0]);
    const nearest = { name: "NP", value: waits[0][0], logLeft: logComplement(logRight), logRight };
    return pairs === 1 ? [nearest] : [nearest, andersonDarling(waits[0], "mNP")];
  }
  const statistics = [
    andersonDarling(
      waits.map(([first]) => first),
      "NP",
    ),
  ];
  if (pairs === 1) return statistics;
  const jumps = readings.flatMap(({ near }) => near.map((distance) => Math.min(1, time(distance) / pairs)));
  statistics.push(
    andersonDarling(
      waits.map((each) => pValue(andersonDarling(each))),
      "mNP",
    ),
    andersonDarling(waits.flat(), "mNP1"),
    poissonStatistic(jumps.length, readings.length * pairs, "jumps"),
  );
  if (jumps.length > 0) statistics.push(andersonDarling(jumps, "mNP2"));
  // In two dimensions there are too few distances for their spacings to be taken as continuous.
  if (jumps.length > 0 && dimensions > 2) statistics.push(andersonDarling(respaced(jumps), "mNP2S"));
  return statistics;
}

/** Distances that were rounded to one multiple of `unit`, set evenly over the stretch that rounds to it. */
function untied(distances: number[], unit: number): number[] {
  const spread: number[] = [];
  for (let first = 0, end = 0; first < distances.length; first = end) {
    while (distances[end] === distances[first]) end++;
    const low = Math.max(0, distances[first] - unit / 2);
    const step = (distances[first] + unit / 2 - low) / (end - first);
    for (let i = first; i < end; i++) spread.push(low + (i - first + 0.5) * step);
  }
  return spread;
}

/**
 * Distances are multiples of `unit`, so a sound source has a few ties, and A² takes each for a wait of 0. A far
 * tail therefore stands only as far as it does with the ties spread out.
 */
export function closePairStatistics(readings: Distances[], sizes: Sizes, unit: number): Statistic[] {
  const spread = readings.map(({ least, near }) => ({ least: untied(least, unit), near: untied(near, unit) }));
  const lenient = statisticsOf(spread, sizes);
  return statisticsOf(readings, sizes).map((statistic, i) => {
    const { logLeft, logRight } = lenient[i];
    const extreme = Math.min(statistic.logLeft, statistic.logRight);
    if (extreme > FAR || Math.min(logLeft, logRight) <= extreme) return statistic;
    return { ...statistic, p: pValue(statistic), logLeft, logRight };
  });
}
