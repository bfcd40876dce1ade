import { measure } from "@rngcrush/core/testing";
import mt19937 from "@rngcrush/generator-mt19937";
import { loadBattery } from "../../core/battery/load.ts";
import type { TestResult } from "../../core/report/document.ts";
import { createConverter, traitsOf } from "../../core/source/convert.ts";
import { interpret } from "../../core/source/infer/interpret.ts";
import { applyAlpha } from "../../core/verdict/holm.ts";
import { judge } from "../../core/verdict/judge.ts";
import { recordOf } from "../../core/verdict/record.ts";

const { entries, alpha = 0.05 } = await loadBattery("textbook");

/** How a uniform number is written down. */
export const WRITINGS = {
  rounded: { write: (u: number) => Math.round(100 * u) / 100 },
  truncated: { write: (u: number) => Math.floor(100 * u) / 100 },
  dice: { write: (u: number) => 1 + Math.floor(6 * u), range: "1..6" },
};

interface Case {
  source: "mt19937" | Float64Array;
  seed?: number;
  range?: string;
}

/** Options for `run`: mt19937 from this seed, or its first `size` numbers as someone would write them down. */
export function soundCase(seed: number, writing?: keyof typeof WRITINGS, size = 0): Case {
  if (!writing) return { source: "mt19937", seed };
  const words = new Uint32Array(size);
  mt19937.create(BigInt(seed)).fill(words);
  const { write, ...options } = WRITINGS[writing];
  return { source: Float64Array.from(words, (word) => write(word / 2 ** 32)), ...options };
}

/** The results that `run` gives for `textbook` on a `soundCase`, without the cost of starting a thread for each. */
export async function judgeHere({ source, seed, range }: Case) {
  const { input, options } =
    source === "mt19937" ? { input: mt19937, options: { seed } } : await read(source, range);
  const results = entries.map(({ id, plugin, params }) => {
    const { statistics: found, flawed, skip, words } = measure(plugin, params, input, options);
    // Critical values decide nothing, and are slow to find.
    const statistics = found.map((each) => recordOf({ ...each, critical: undefined }, alpha));
    const status = skip ? "skipped" : flawed ? "fail" : judge([{ offset: 0, words, statistics }]);
    return { id, statistics, status } as TestResult;
  });
  return applyAlpha(results, alpha);
}

async function read(numbers: Float64Array, range?: string) {
  const { accepted, conversion } = await interpret(numbers, { range });
  const draws = accepted.kind === "float" ? numbers : Uint32Array.from(numbers);
  return { input: createConverter(conversion).values(draws).slice(), options: { traits: traitsOf(conversion) } };
}

/** The seeds from 1 to `count` on which the battery fails, each with the tests that did. */
export async function falseAlarms(count: number, writing?: keyof typeof WRITINGS, size?: number) {
  const alarms = new Map<number, string[]>();
  for (let seed = 1; seed <= count; seed++) {
    const failed = (await judgeHere(soundCase(seed, writing, size))).filter(({ status }) => status === "fail");
    if (failed.length > 0)
      alarms.set(
        seed,
        failed.map(({ id }) => id),
      );
  }
  return alarms;
}
