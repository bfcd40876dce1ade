import { InputError } from "../errors.ts";
import { requirePositive, uniformsOf, type Sampler, type UniformSource } from "./variates.ts";

export interface RejectionOptions {
  /** The density f to draw from. It need not integrate to 1. */
  density(x: number): number;
  /** The law that candidates come from, with density g: uniform on an interval, or any with a quantile function. */
  proposal: { min: number; max: number } | { density(x: number): number; quantile(u: number): number };
  /** A number that f(x) / g(x) never exceeds. */
  bound: number;
}

const MAX_TRIES = 1e6;
const GRID = 1024;

function proposalLaw(proposal: RejectionOptions["proposal"]) {
  if ("quantile" in proposal) return proposal;
  const width = proposal.max - proposal.min;
  requirePositive("rejection: the proposal's max − min", width);
  return { density: () => 1 / width, quantile: (u: number) => proposal.min + width * u };
}

/**
 * Von Neumann's acceptance–rejection: a candidate X is kept if a second uniform is below f(X) / (bound·g(X)).
 * A ratio above the bound would skew the result without a sign, so it is an error. It is looked for at once, on a
 * grid and far into both tails, and again at every candidate.
 */
export function rejectionSampler(source: UniformSource, { density, proposal, bound }: RejectionOptions): Sampler {
  const advice = "If the ratio is unbounded, choose a proposal with heavier tails or a pole in the same place";
  if (bound === Infinity) throw new InputError(`rejection: bound must be finite. ${advice}`);
  requirePositive("rejection: bound", bound);
  const uniform = uniformsOf(source);
  const law = proposalLaw(proposal);

  function chanceToKeep(x: number): number {
    const target = density(x);
    const ratio = target === 0 ? 0 : target / law.density(x);
    if (ratio >= 0 && ratio <= bound * (1 + 1e-12)) return ratio / bound;
    if (!(ratio > 0)) throw new InputError(`rejection: the ratio of the densities is ${ratio} at x = ${x}`);
    throw new InputError(
      `rejection: the ratio of the densities is ${ratio} at x = ${x}, above the bound ${bound}. ${advice}; else raise the bound`,
    );
  }
  for (let i = 1; i < GRID; i++) chanceToKeep(law.quantile(i / GRID));
  for (let tail = 1 / GRID; tail > 2 ** -50; tail /= 2)
    [tail, 1 - tail].forEach((u) => chanceToKeep(law.quantile(u)));

  return () => {
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const x = law.quantile(uniform());
      if (Number.isFinite(x) && uniform() < chanceToKeep(x)) return x;
    }
    throw new InputError(
      "rejection: a million candidates in a row were refused: the bound is far too high, the density is 0 where they fall, or the source is stuck",
    );
  };
}
