import type { Entry } from "../battery/types.ts";
import { isJob, skipped, type Job, type Measured } from "../engine/job.ts";
import type { Fact } from "../plugin/test.ts";
import type { SeedResult, TestResult } from "../report/document.ts";
import { acrossSeeds } from "../verdict/across-seeds.ts";
import type { Draft } from "../verdict/conclude.ts";
import { slackOfClasses } from "../verdict/slack.ts";
import type { Collected } from "./collect.ts";
import { decisionLevel, type Setup } from "./setup.ts";

/** The part of a document that the tests fill in. */
export type Findings = Pick<Draft, "results" | "draws" | "shortfall" | "sample" | "growth" | "interrupted">;

/** Plugins word their reasons as they like. A leading name, such as `maxValues`, keeps its case. */
function asSentence(text: string): string {
  return text.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()).replace(/(?<![.?!])$/, ".");
}

/** Plots of every seed's classes would swamp the document, so only what they say of the law's accuracy is kept. */
function seedResult(seed: bigint | undefined, measured: Measured): SeedResult {
  const statistics = measured.statistics.map((statistic) => ({
    ...statistic,
    classes: undefined,
    slack: slackOfClasses(statistic),
  }));
  return { seed: String(seed), ...measured, statistics };
}

/** `dealt` holds, for each seed, the jobs that were this run's to do. */
export function findingsOf(
  setup: Setup,
  entries: Entry[],
  planned: (Job | Measured)[],
  dealt: Job[][],
  collected: Collected,
): Findings {
  const { battery, options, settings, seeds, source } = setup;
  const { finished, sample, endedAt } = collected;
  const all = finished.flatMap((bySeed) => [...bySeed.values()]);
  const fitted = (measured: Measured): Measured =>
    battery.fit && measured.skip === "short-source" ? { ...measured, skip: "small-sample" } : measured;

  function measuredFor(job: Job | Measured): Measured {
    if (!isJob(job)) return job;
    const own = seeds.flatMap((seed, s) => {
      if (!dealt[s].includes(job)) return [];
      const measured =
        finished[s].get(job.index)?.measured ?? skipped("interrupted", "The run was stopped before it ended.");
      return [{ seed, measured: fitted(measured) }];
    });
    if (own.length === 0) return skipped("other-shard", "It is in another shard.");
    if (!settings.seeds) return own[0].measured;
    return acrossSeeds(
      own.map(({ seed, measured }) => seedResult(seed, measured)),
      decisionLevel(options, setup.alpha),
    );
  }

  const results = entries.map(({ id, number, plugin, params, replications }, index): TestResult => {
    const { status, reason, ...measured } = measuredFor(planned[index]);
    return {
      id,
      test: plugin.id,
      status,
      testVersion: plugin.version ?? 1,
      number,
      summary: plugin.summary,
      about: plugin.about && {
        statistic: String(plugin.about.statistic ?? ""),
        catches: String(plugin.about.catches ?? ""),
      },
      hypothesis: options.explain ? plugin.about?.hypothesis : undefined,
      params: { ...(replications > 1 && { replications }), ...params } as Record<string, Fact>,
      ...measured,
      reason: reason && asSentence(reason),
    };
  });

  const needed = all.reduce((most, { wanted = 0 }) => Math.max(most, wanted), 0);
  const missingBytes = source.bytesPerDraw && Math.ceil((needed - (endedAt ?? 0)) * source.bytesPerDraw);
  const short = needed > 0 && endedAt !== undefined && !battery.fit;
  return {
    results,
    draws: all.reduce((most, { draws }) => Math.max(most, draws), 0),
    shortfall: short ? { available: endedAt, needed, missingBytes } : undefined,
    interrupted: dealt.some((jobs, s) => jobs.some((job) => !finished[s].has(job.index))) || undefined,
    sample,
  };
}
