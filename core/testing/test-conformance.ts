import assert from "node:assert/strict";
import { defineGenerator, type GeneratorPlugin } from "../plugin/generator.ts";
import { withDefaults, type Params } from "../plugin/params.ts";
import { isInspection, type StreamTest, type TestPlugin } from "../plugin/test.ts";
import { validatePlugin } from "../plugin/validate.ts";
import { formatTail } from "../report/numbers.ts";
import { groupByName } from "../stats/combine.ts";
import { recordOf } from "../verdict/record.ts";
import { judgeReadings } from "../verdict/uniformity.ts";
import { assertSameDraws, irregularLengths, type Check } from "./conformance.ts";
import { measure, type Measurement } from "./measure.ts";
import { soundGenerator } from "./sound.ts";

/** A right law is refused with chance below 1e-6 for each statistic. */
const REFUSED_BELOW = Math.log(5e-7);

export interface TestConformanceOptions {
  /** Small ones keep the suite quick. */
  params?: Params;
  /** How many seeds the uniformity of p-values is judged on; 300 if absent. */
  runs?: number;
  /** A sound generator to read; AES in counter mode if absent. */
  source?: GeneratorPlugin;
}

const constant = (word: number) =>
  defineGenerator({
    id: "constant",
    summary: "One word for ever",
    output: { bits: 32 },
    defaultSeed: 0n,
    create: () => ({ fill: (words) => void words.fill(word) }),
  });

/** Sums of floats may round differently when blocks are cut differently, but only in their last digits. */
function assertSameResult(actual: Measurement, expected: Measurement, problem: string): void {
  const exact = ({ words, flawed, facts, statistics }: Measurement) => [
    words,
    flawed,
    facts,
    statistics.map(({ name }) => name),
  ];
  assert.deepEqual(exact(actual), exact(expected), problem);
  expected.statistics.forEach(({ name, value }, i) => {
    const other = actual.statistics[i].value;
    assert.ok(
      other === value || Math.abs(other - value) <= 1e-9 * (1 + Math.abs(value)),
      `${problem}: ${name} is ${other} instead of ${value}`,
    );
  });
}

function streamChecks(plugin: StreamTest, params: Params, source: GeneratorPlugin): Record<string, Check["run"]> {
  const wrapped = (change: (accumulator: ReturnType<StreamTest["start"]>) => object): StreamTest => ({
    ...plugin,
    start(...given) {
      const inner = plugin.start(...given);
      const [update, finish, done] = [inner.update.bind(inner), inner.finish.bind(inner), inner.done?.bind(inner)];
      return { update, finish, done, ...change(inner) };
    },
  });
  return {
    "gives the same result wherever blocks are cut"() {
      assertSameResult(
        measure(plugin, params, source, { cut: irregularLengths() }),
        measure(plugin, params, source),
        "blocks matter",
      );
    },
    "leaves its blocks as they were, for the tests beside it"() {
      const watched = wrapped((inner) => ({
        update(block: Uint32Array) {
          const before = block.slice();
          const used = inner.update(block);
          assertSameDraws(block, before, "update changed its block");
          return used;
        },
      }));
      measure(watched, params, source);
    },
    "starts each replication afresh"() {
      const own = Math.max(1, Number(params.replications ?? 1));
      const twice = {
        ...params,
        replications: plugin.check?.(withDefaults(plugin.params ?? {}, params), 2) ? own : 2,
      };
      const neverReset = wrapped(() => ({}));
      assertSameResult(
        measure(plugin, twice, source),
        measure(neverReset, twice, source),
        "a replication saw the one before",
      );
    },
  };
}

/** What every test must do: the same result however it is fed, an end on any stream, and uniform p-values. */
export function testConformance(plugin: TestPlugin, options: TestConformanceOptions = {}): Check[] {
  validatePlugin("test", plugin, "the plugin");
  const { params = {}, runs = 300, source = soundGenerator } = options;
  const checks: Record<string, Check["run"]> = {
    async "takes these parameters"() {
      (await import("../battery/schema.ts")).validateParams(plugin, params, "params");
    },
    ...(!isInspection(plugin) && streamChecks(plugin, params, source)),
    "ends on a constant stream, with no NaN"() {
      for (const word of [0, 0xffffffff])
        measure(plugin, params, constant(word)).statistics.forEach((each) => recordOf(each));
    },
    "has uniform p-values on a sound source"() {
      const measurements = Array.from({ length: runs }, (_, seed) =>
        measure(plugin, params, source, { seed: seed + 1 }),
      );
      for (const { skip, flawed, finding } of measurements)
        assert.ok(!skip && !flawed, skip ?? `it claims a flaw: ${finding}`);
      for (const readings of groupByName(
        measurements.flatMap(({ statistics }) => statistics.map((each) => recordOf(each))),
      )) {
        for (const { name, logRight } of judgeReadings(readings[0].name, readings)) {
          assert.ok(
            logRight > REFUSED_BELOW,
            `${name} has chance ${formatTail(logRight / Math.LN10)} in ${runs} runs: the law is wrong`,
          );
        }
      }
    },
  };
  return Object.entries(checks).map(([name, run]) => ({ name, run }));
}
