import {
  defineInspection,
  formatCount,
  formatInteger,
  gcd,
  mod,
  needsCongruence,
  type Congruence,
  type Fact,
  type Outcome,
} from "@rngcrush/core";
import { fullPeriodConditions, type Condition } from "./conditions.ts";
import { factor, isPrime } from "./factor.ts";
import { exactValue, linearCycle, tailLength, unitsOf, walkCycle, type Period } from "./orbit.ts";

/** No simulation uses up a period this long, so falling short of the modulus is no flaw beyond it. */
const AMPLE = 1n << 48n;

interface Periods {
  /** Of the cycle that the seed leads to. */
  cycle?: Period;
  /** The longest that a generator of this kind and modulus can have. */
  longest?: bigint;
  /** For c = 0: the multiplicative order of a. */
  order?: Period;
  primitiveRoot?: boolean;
  unfactored: bigint[];
}

function periodsOf(congruence: Congruence, seed: bigint, steps: number): Periods {
  const { a, c, m, d } = congruence;
  if (d) return { cycle: walkCycle(seed, congruence), longest: m, unfactored: [] };
  // With a prime modulus, only a = 1 avoids a fixed point.
  const longestMixed = isPrime(m) ? m - 1n : m;
  const budget = { steps };
  const { primes, unsplit } = factor(m, budget);
  if (unsplit.length > 0) {
    return { cycle: walkCycle(seed, congruence), longest: c ? longestMixed : undefined, unfactored: unsplit };
  }
  const units = unitsOf(primes, budget);
  const cycle = linearCycle(seed, congruence, units);
  const unfactored = units.factors.unsplit;
  if (c) return { cycle, longest: longestMixed, unfactored };
  if (gcd(a, m) > 1n) return { cycle, longest: units.exponent, primitiveRoot: false, unfactored };
  const order = linearCycle(1n, congruence, units);
  const primitiveRoot = order.divides < units.count ? false : exactValue(order) === undefined ? undefined : true;
  return { cycle, longest: units.exponent, order, primitiveRoot, unfactored };
}

function written(length: bigint): string {
  const short = formatInteger(length);
  return short.includes("^") ? short : formatCount(length);
}

function cautionFor(period: bigint): string[] {
  return period <= 1n << 32n ? ["Even so, a computer can use up a period of this length in seconds."] : [];
}

function describeCycle({ cycle, unfactored }: Periods, seed: bigint, tail?: number): string {
  const length = exactValue(cycle);
  const after = tail
    ? `, after ${tail === 1 ? "one step that is" : `${formatCount(tail)} steps that are`} never repeated`
    : "";
  if (length === 1n) return `From seed ${seed} the stream is constant${after}.`;
  if (length) return `From seed ${seed} the period is ${written(length)}${after}.`;
  if (unfactored.length === 0) return `The period from seed ${seed} is below m, but too long to find by walking.`;
  const known = cycle
    ? `; it is a multiple of ${written(cycle.atLeast)} and divides ${written(cycle.divides)}`
    : "";
  return `The period from seed ${seed} is unknown, since ${unfactored.join(" and ")} could not be factored within the budget${known}.`;
}

function describeMultiplier({ a, m }: Congruence, { order, longest, primitiveRoot }: Periods): string {
  const length = exactValue(order);
  if (gcd(a, m) > 1n) return "a shares a factor with m, so it has no multiplicative order.";
  if (!length || !longest) return "With c = 0 the period is below m; the order of a is unknown.";
  if (primitiveRoot)
    return `a is a primitive root of m: its order, ${written(length)}, is the longest period that c = 0 allows.`;
  if (length < longest)
    return `a is not a primitive root of m: its order is ${written(length)}, where c = 0 allows ${written(longest)}.`;
  return `m has no primitive root, but the order of a, ${written(length)}, is the longest period that c = 0 allows.`;
}

function shortOfFull(congruence: Congruence, seed: bigint, conditions: Condition[], steps: number): Outcome {
  const periods = periodsOf(congruence, seed, steps);
  const { cycle, longest, order, primitiveRoot, unfactored } = periods;
  const tail = cycle && tailLength(seed, congruence, cycle.divides);
  const decimal = (value?: bigint) => value?.toString() ?? null;
  const facts: Record<string, Fact> = {
    fullPeriod: false,
    period: decimal(exactValue(cycle)),
    tail: tail ?? null,
    longestPossible: decimal(longest),
    conditions,
  };
  if (cycle && !exactValue(cycle)) facts.periodDivides = decimal(cycle.divides);
  if (unfactored.length > 0) facts.unfactored = unfactored.map(String);
  const multiplicative = !congruence.c && !congruence.d;
  if (multiplicative)
    Object.assign(facts, { order: decimal(exactValue(order)), primitiveRoot: primitiveRoot ?? null });

  const faults = conditions.flatMap((each) => each.fault ?? []).join("; ");
  const cause = multiplicative ? describeMultiplier(congruence, periods) : `It cannot have period m: ${faults}.`;
  const seen = describeCycle(periods, seed, tail);
  const outcome = { statistics: [], facts, notes: [seen, cause] };

  const atMost = cycle?.divides ?? congruence.m - 1n;
  // Where m is unfactored, λ(m) is unknown, but it is far above any cycle that a walk can find.
  if (atMost >= AMPLE || (atMost > 1n && longest !== undefined && atMost >= longest)) {
    return { ...outcome, notes: [seen, cause, ...cautionFor(atMost)] };
  }
  const blamesSeed = multiplicative && exactValue(order) !== undefined && exactValue(order) === longest;
  const why = blamesSeed ? "the seed shares a factor with m" : multiplicative ? "" : faults;
  const against = longest && atMost > 1n ? `, where this modulus allows ${written(longest)}` : "";
  const what = cycle ? `${seen.slice(0, -1)}${against}` : "The period is below m";
  return { ...outcome, flawed: true, insight: 3, finding: `${what}${why && `: ${why}`}.` };
}

export default defineInspection({
  id: "full-period",
  summary: "The period of a congruential generator, from its parameters",
  about: {
    statistic:
      "The conditions for period m, naming those that fail; the exact period and tail from the run's seed; and for c = 0 the multiplicative order of a, and whether a is a primitive root.",
    law: "Exact. It fails a period below 2^48 that is shorter than the modulus allows: m; m − 1 for a prime; Carmichael's λ(m) for c = 0.",
    valid:
      "A linear or quadratic congruential generator. Short of period m, it needs the factors of m and of p − 1 for each prime p of m; if they outrun the budget, the result says what is unknown. The default budget is ample up to 2^64. A quadratic's shorter period is found only up to 32,768.",
    catches: "A multiplier, an increment or a seed that wastes the modulus.",
    meaning: "The numbers repeat sooner than they need to, and many values never occur.",
    remarks: "Above 3·10^24, a factor counts as prime when it passes Miller–Rabin on 40 bases.",
    source:
      "Hull and Dobell, “Random Number Generators” (1962); Knuth, The Art of Computer Programming, vol. 2, 3.2.1.2",
  },
  params: {
    factorSteps: {
      type: "integer",
      minimum: 0,
      maximum: 1e10,
      default: 3_000_000,
      description: "The budget for factoring, in steps of Pollard's rho",
    },
  },
  needs: (_params, source) => needsCongruence(source, "any"),
  inspect({ factorSteps }, { source, seed = 1n }) {
    const congruence = source.congruence as Congruence;
    const { m } = congruence;
    const conditions = fullPeriodConditions(congruence);
    if (conditions.some(({ holds }) => !holds))
      return shortOfFull(congruence, mod(seed, m), conditions, factorSteps);
    return {
      statistics: [],
      facts: { fullPeriod: true, period: String(m), tail: 0, longestPossible: String(m), conditions },
      notes: [`Every condition holds, so the period is m = ${written(m)} from any seed.`, ...cautionFor(m)],
    };
  },
});
