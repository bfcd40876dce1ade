import { advanceAffine, bitLength, gcd, type Congruence } from "@rngcrush/core";
import { factor, type Budget, type Factors } from "./factor.ts";

const WALK = 1 << 15;

/** A period as far as it is known: a multiple of `atLeast` and a divisor of `divides`. Equal, where it is exact. */
export interface Period {
  atLeast: bigint;
  divides: bigint;
}

const exactly = (length: bigint): Period => ({ atLeast: length, divides: length });
export const exactValue = (period?: Period) => (period?.atLeast === period?.divides ? period?.atLeast : undefined);

const step = (x: bigint, { a, c, m, d = 0n }: Congruence) => ((d * x + a) * x + c) % m;

/** The length of the cycle that x leads to, if it is short enough to meet by Brent's method. */
export function walkCycle(x: bigint, congruence: Congruence): Period | undefined {
  for (let stage = 1, anchor = x; stage <= WALK; stage *= 2, anchor = x) {
    for (let length = 1; length <= stage; length++) {
      if ((x = step(x, congruence)) === anchor) return exactly(BigInt(length));
    }
  }
  return undefined;
}

/** Steps from x to the cycle, whose length divides `multiple`. A quadratic's must be one that was walked. */
export function tailLength(x: bigint, congruence: Congruence, multiple: bigint): number {
  let ahead = x;
  if (congruence.d) for (let i = 0n; i < multiple; i++) ahead = step(ahead, congruence);
  else ahead = advanceAffine(x, congruence, multiple);
  let tail = 0;
  for (; x !== ahead; tail++) [x, ahead] = [step(x, congruence), step(ahead, congruence)];
  return tail;
}

/** The group of units mod m, as far as periods depend on it. */
export interface Units {
  /** Carmichael's λ(m): the greatest multiplicative order. */
  exponent: bigint;
  /** φ(m). */
  count: bigint;
  /** The factors of m·λ(m), which every period mod m divides. */
  factors: Factors;
}

export function unitsOf(primesOfM: bigint[], budget: Budget): Units {
  const units: Units = { exponent: 1n, count: 1n, factors: { primes: [...primesOfM], unsplit: [] } };
  for (const p of new Set(primesOfM)) {
    const power = primesOfM.filter((each) => each === p).length;
    const count = (p - 1n) * p ** BigInt(power - 1);
    const exponent = p === 2n && power > 2 ? count / 2n : count;
    units.count *= count;
    units.exponent *= exponent / gcd(units.exponent, exponent);
    const { primes, unsplit } = factor(p - 1n, budget);
    units.factors.primes.push(...primes);
    units.factors.unsplit.push(...unsplit);
  }
  return units;
}

/** The cycle that x leads to under a linear congruence: m·λ(m), less every factor that it can do without. */
export function linearCycle(x: bigint, congruence: Congruence, { exponent, factors }: Units): Period {
  // A tail ends once aⁿ has taken up every prime power that it can, and none has a higher exponent than this.
  const onCycle = advanceAffine(x, congruence, BigInt(bitLength(congruence.m)));
  const returns = (steps: bigint) => advanceAffine(onCycle, congruence, steps) === onCycle;
  let divides = congruence.m * exponent;
  for (const part of new Set([...factors.unsplit, ...factors.primes])) {
    while (divides % part === 0n && returns(divides / part)) divides /= part;
  }
  let atLeast = 1n;
  for (const p of new Set(factors.primes)) while (divides % (atLeast * p) === 0n) atLeast *= p;
  return { atLeast, divides };
}
