import type { Skip, SourceTraits } from "../plugin/test.ts";

/** A theory test's `needs`: why it does not apply to this source, if it does not. */
export function needsCongruence(
  { congruence }: SourceTraits,
  degree: "linear" | "any" = "linear",
): Skip | { seconds: number } {
  if (!congruence)
    return { skip: "it reads the parameters of a congruential generator, such as lcg:a=16807,m=2^31-1" };
  if (congruence.d && degree === "linear")
    return { skip: "it applies to a linear congruence, and this one is quadratic" };
  return { seconds: 0.02 };
}
