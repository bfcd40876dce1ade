import { bitLength, gcd, modPow, type Congruence } from "@rngcrush/core";

export type Condition = { condition: string; holds: boolean; /** Why it does not hold. */ fault?: string };

function condition(statement: string, fault: string | false): Condition {
  return fault ? { condition: statement, holds: false, fault } : { condition: statement, holds: true };
}

/** Names the part of m whose primes do not divide x, if there is one. It takes no factoring. */
function missedPart(name: string, x: bigint, m: bigint): string | false {
  const part = m / gcd(m, modPow(x, BigInt(bitLength(m)), m));
  return part > 1n && `${name} = ${x} has no prime in common with m's divisor ${part}`;
}

/** The conditions for period m: Hull and Dobell's, or for a quadratic those of Knuth's exercise 3.2.2–8. */
export function fullPeriodConditions({ a, c, m, d }: Congruence): Condition[] {
  const shared = gcd(c, m);
  const coprime = condition(
    "c is prime to m",
    shared > 1n && (c ? `c and m are both multiples of ${shared}` : "c is 0"),
  );
  const byFour = m % 4n === 0n;
  if (!d) {
    return [
      coprime,
      condition("every prime that divides m divides a − 1", missedPart("a − 1", a - 1n, m)),
      condition(
        "4 divides a − 1 if it divides m",
        byFour && a % 4n !== 1n && `4 divides m but not a − 1 = ${a - 1n}`,
      ),
    ];
  }
  const oddPart = m / (m & -m);
  const evenPart = gcd(m, 4n);
  return [
    coprime,
    condition(
      "every odd prime that divides m divides d and a − 1",
      missedPart("d", d, oddPart) || missedPart("a − 1", a - 1n, oddPart),
    ),
    condition(
      "d ≡ a − 1 mod 2 if m is even; d is even and d ≡ a − 1 mod 4 if 4 divides m",
      (byFour && d % 2n === 1n && "4 divides m but d is odd") ||
        ((d - a + 1n) % evenPart !== 0n && `d and a − 1 differ mod ${evenPart}, which divides m`),
    ),
    condition(
      "d ≢ 3c mod 9 if 9 divides m",
      m % 9n === 0n && (d - 3n * c) % 9n === 0n && "9 divides both m and d − 3c",
    ),
  ];
}
