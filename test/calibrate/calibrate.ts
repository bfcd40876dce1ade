import type { GeneratorPlugin, StatisticRecord, TestPlugin } from "@rngcrush/core";
import { measure } from "@rngcrush/core/testing";
import { recordOf } from "../../core/verdict/record.ts";
import { judgeReadings } from "../../core/verdict/uniformity.ts";

/** The chance that a calibration of right laws fails, however many statistics it holds. */
export const RISK = 1e-3;

export interface Case {
  id: string;
  plugin: TestPlugin;
  params: Record<string, unknown>;
  /** For an entry that joins an endless battery late. */
  fromRound?: number;
}

export interface Runs {
  id: string;
  runs: number;
  /** Runs in which an exact search claimed a flaw. */
  flawed: number;
  skip?: string;
  readings: Map<string, StatisticRecord[]>;
}

export interface Row {
  id: string;
  statistic: string;
  shape: string;
  runs: number;
  /** The share of runs with a tail below 0.01: 2% for a uniform p-value, and no more for any other. */
  extreme: number;
  /** log10 of the smallest tail of any run. */
  smallest: number;
  /** A bound on the chance of readings so far from their law. */
  chance: number;
  sound: boolean;
}

/** A generator that shares no stream with that of another `run`, whichever seeds a test of seeding opens. */
function salted(source: GeneratorPlugin, run: bigint): GeneratorPlugin {
  return { ...source, create: (seed) => source.create((run << 128n) + seed) };
}

/** Runs a test on one fresh stream after another, for as long as `more` says. */
export function collect(
  { id, plugin, params }: Case,
  source: GeneratorPlugin,
  seed: bigint,
  more: (runs: number) => boolean,
): Runs {
  const collected: Runs = { id, runs: 0, flawed: 0, readings: new Map() };
  while (more(collected.runs)) {
    const { statistics, flawed, skip } = measure(
      plugin,
      params,
      salted(source, (seed << 32n) + BigInt(collected.runs)),
    );
    if (skip) return { ...collected, skip };
    collected.runs++;
    if (flawed) collected.flawed++;
    for (const statistic of statistics) {
      const record = recordOf({ ...statistic, classes: undefined });
      if (!collected.readings.get(record.name)?.push(record)) collected.readings.set(record.name, [record]);
    }
  }
  return collected;
}

/** One row for each statistic, and one for each test that has none or that claimed an exact flaw. */
export function judge(all: Runs[]): Row[] {
  const looks = 2 * all.reduce((sum, { readings }) => sum + readings.size, 0);
  return all.flatMap(({ id, runs, flawed, readings }) => {
    const rows = [...readings].map(([statistic, records]): Row => {
      const tails = records.map(({ log10Left, log10Right }) => Math.min(log10Left, log10Right));
      const chance = Math.exp(Math.min(...judgeReadings(statistic, records).map(({ logRight }) => logRight)));
      return {
        id,
        statistic,
        shape: records[0].shape ?? "uniform",
        runs: records.length,
        extreme: tails.filter((tail) => tail < -2).length / records.length,
        smallest: tails.reduce((least, tail) => Math.min(least, tail)),
        chance,
        sound: chance >= RISK / looks,
      };
    });
    if (runs === 0 || (rows.length > 0 && flawed === 0)) return rows;
    const exact = { statistic: "exact flaw", shape: "exact", extreme: flawed / runs, smallest: 0 };
    return [...rows, { id, runs, ...exact, chance: flawed ? 0 : 1, sound: flawed === 0 }];
  });
}
