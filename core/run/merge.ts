import { skipped } from "../engine/job.ts";
import { InputError } from "../errors.ts";
import type { ResultDocument, TestResult } from "../report/document.ts";
import { acrossSeeds } from "../verdict/across-seeds.ts";
import { conclude } from "../verdict/conclude.ts";

export interface Part {
  name: string;
  document: ResultDocument;
}

function difference(a: ResultDocument, b: ResultDocument): string {
  if (a.battery.fingerprint !== b.battery.fingerprint) return "its battery differs";
  if (a.source.seed !== b.source.seed || a.seeds?.join() !== b.seeds?.join()) return "its seed differs";
  if (a.shard?.count !== b.shard?.count) return `it is one of ${b.shard?.count} shards, not of ${a.shard?.count}`;
  if (a.versions.rngcrush !== b.versions.rngcrush) return "its version of rngcrush differs";
  return "its source or its options differ";
}

function checkParts(parts: Part[]): number[] {
  const [first] = parts;
  const seen = new Map<number, string>();
  const ids = ({ results }: ResultDocument) => results.map(({ id }) => id).join();
  for (const { name, document } of parts) {
    const { shard } = document;
    if (!shard) throw new InputError(`${name} is not a shard: it was not run with --shard`);
    if (shard.run !== first.document.shard?.run || ids(document) !== ids(first.document)) {
      throw new InputError(
        `${name} is a shard of another run than ${first.name}: ${difference(first.document, document)}`,
      );
    }
    if (seen.has(shard.index))
      throw new InputError(
        `shard ${shard.index}/${shard.count} is given twice: ${seen.get(shard.index)} and ${name}`,
      );
    seen.set(shard.index, name);
  }
  return Array.from({ length: first.document.shard?.count ?? 0 }, (_, i) => i + 1).filter(
    (index) => !seen.has(index),
  );
}

function joined(results: TestResult[], seedOrder: Map<string, number>): TestResult {
  const { id, test, testVersion, number, summary, about, hypothesis, params } = results[0];
  const identity = { id, test, testVersion, number, summary, about, hypothesis, params };
  const bySeed = results.flatMap((result) => result.bySeed ?? []);
  if (bySeed.length === 0) {
    const own = results.find(({ skip }) => skip !== "other-shard");
    return own ?? { ...identity, ...skipped("other-shard", "It is in a missing shard.") };
  }
  bySeed.sort((a, b) => (seedOrder.get(a.seed) ?? 0) - (seedOrder.get(b.seed) ?? 0));
  const level = results.flatMap(({ statistics }) => statistics).find(({ decision }) => decision)?.decision?.alpha;
  return { ...identity, ...acrossSeeds(bySeed, level) };
}

/** Joins the shards of one run into the document that one machine would have given. */
export function mergeShards(parts: Part[]): ResultDocument {
  const missing = checkParts(parts);
  const documents = parts
    .map(({ document }) => document)
    .sort((a, b) => (a.shard?.index ?? 0) - (b.shard?.index ?? 0));
  const { verdict: _verdict, summary: _summary, diagnosis: _diagnosis, advice: _advice, ...first } = documents[0];
  const seedOrder = new Map(first.seeds?.map((seed, i) => [seed, i]));
  const most = (key: "seconds" | "draws") => Math.max(...documents.map((document) => document[key]));
  return conclude({
    ...first,
    shard: undefined,
    missingShards: missing.length > 0 ? missing : undefined,
    command: first.command?.replace(/ --shard \d+\/\d+$/, ""),
    source: { ...first.source, notes: [...new Set(documents.flatMap(({ source }) => source.notes))] },
    startedAt: documents.map(({ startedAt }) => startedAt).sort()[0],
    seconds: most("seconds"),
    threads: documents.reduce((sum, { threads }) => sum + threads, 0),
    draws: most("draws"),
    interrupted: documents.some(({ interrupted }) => interrupted) || undefined,
    shortfall: documents.flatMap(({ shortfall }) => shortfall ?? []).sort((a, b) => b.needed - a.needed)[0],
    results: first.results.map((_, i) =>
      joined(
        documents.map(({ results }) => results[i]),
        seedOrder,
      ),
    ),
    sample: documents.find(({ sample }) => sample)?.sample,
  });
}
