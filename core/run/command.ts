import { shellQuote } from "../format.ts";
import { sourceArguments } from "../source/open.ts";
import type { Setup } from "./setup.ts";

/** The command that gives these results again: every option that they depend on, and no other. */
export function commandOf({ options, settings, source, battery: { endless } }: Setup): string | undefined {
  const { battery, alpha, maxBytes, maxTime, seeds, shard } = options;
  const named = sourceArguments({ ...options, timeout: undefined });
  if (typeof battery !== "string" || !named) return undefined;
  // The budget decides the waves on a source that is read once, and how an endless battery's tests grow.
  const memory = source.plan.replayable && !endless ? undefined : options.memory;
  const seed = seeds === undefined ? source.plan.seed : undefined;
  const flags = {
    seed,
    seeds,
    only: settings.only,
    alpha,
    memory,
    "max-bytes": maxBytes,
    "max-time": maxTime,
    shard,
  };
  const given = Object.entries(flags).flatMap(([flag, value]) =>
    value === undefined ? [] : [`--${flag}`, String(value)],
  );
  return ["rngcrush", "run", battery, ...named, ...given].map(shellQuote).join(" ");
}
