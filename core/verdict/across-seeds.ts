import type { SeedResult } from "../report/document.ts";
import { worstStatistic } from "../report/numbers.ts";
import { groupByName } from "../stats/combine.ts";
import { extremity, judge } from "./judge.ts";
import { recordOf } from "./record.ts";
import { slackOf } from "./slack.ts";
import { judgeReadings } from "./uniformity.ts";

type Joined = Omit<SeedResult, "seed"> & { bySeed: SeedResult[] };

/** One result for a test from its results on many seeds. A seed counts only through the joint statistics. */
export function acrossSeeds(bySeed: SeedResult[], alpha?: number): Joined {
  const total = (key: "words" | "seconds") => bySeed.reduce((sum, each) => sum + each[key], 0);
  const readings = bySeed.flatMap(({ statistics, words }) =>
    statistics.map((each) => ({ ...each, slack: slackOf(each, words) })),
  );
  const statistics = groupByName(readings).flatMap((namesakes) => {
    const slack = namesakes.reduce((most, each) => Math.max(most, each.slack), 0);
    return judgeReadings(namesakes[0].name, namesakes, slack).map((each) => recordOf(each, alpha));
  });
  const joined = { offset: 0, words: total("words"), seconds: total("seconds"), statistics, bySeed };

  const worst = bySeed.reduce((most, each) => (extremity(each) < extremity(most) ? each : most));
  const status = worst.flawed ? "fail" : judge([joined]);
  const judged = bySeed.filter((each) => each.status !== "skipped" && each.status !== "error");
  if (status !== "fail") {
    const broken = bySeed.find((each) => each.status === "error");
    if (broken) return { ...joined, status: "error", reason: `With seed ${broken.seed}: ${broken.reason}` };
    const cutShort = bySeed.find(({ skip }) => skip === "interrupted" || skip === "short-source");
    const skipped = cutShort ?? (judged.length === 0 ? bySeed[0] : undefined);
    const sofar = judged.length > 0 ? `It had not failed after ${judged.length} of ${bySeed.length} seeds. ` : "";
    if (skipped) return { ...joined, status: "skipped", skip: skipped.skip, reason: sofar + skipped.reason };
  }

  const { flawed, facts, meaning, insight } = worst;
  const failing = bySeed.filter((each) => each.status === "fail").length;
  if (failing > 0) {
    const finding = `With seed ${worst.seed} (${failing} of ${judged.length} seeds fail alone): ${worst.finding}`;
    return { ...joined, status, flawed, facts, finding, meaning, insight };
  }
  const name = worstStatistic(statistics)?.name.replace(/: \w+$/, "");
  const values = new Set(readings.filter((each) => each.name === name).map(({ value }) => value));
  if (values.size === 1 && judged.length > 1) {
    const finding = `All ${judged.length} seeds gave the same ${name}.`;
    return {
      ...joined,
      status,
      finding,
      meaning: "The generator may ignore its seed: the seeds battery will tell.",
    };
  }
  return {
    ...joined,
    status,
    finding: `No seed fails alone, but over ${judged.length} seeds the p-values of ${name} are not those of a sound source.`,
    meaning:
      "Either the flaw is too weak to show in one run, or these seeds give related streams: the seeds battery tests for that.",
  };
}
