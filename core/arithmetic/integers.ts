/** The remainder from 0 to m − 1, whatever the sign of x. */
export function mod(x: bigint, m: bigint): bigint {
  const remainder = x % m;
  return remainder < 0n ? remainder + m : remainder;
}

export function abs(x: bigint): bigint {
  return x < 0n ? -x : x;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

/** The x from 0 to m − 1 with a·x ≡ 1, if a is prime to m. */
export function modInverse(a: bigint, m: bigint): bigint | undefined {
  let [r, nextR, x, nextX] = [m, mod(a, m), 0n, 1n];
  while (nextR !== 0n) {
    const quotient = r / nextR;
    [r, nextR, x, nextX] = [nextR, r - quotient * nextR, nextX, x - quotient * nextX];
  }
  return r === 1n ? mod(x, m) : undefined;
}

/** Where `steps` steps of x ← (a·x + c) mod m lead from x. Each round composes the map with itself. */
export function advanceAffine(x: bigint, { a, c, m }: { a: bigint; c: bigint; m: bigint }, steps: bigint): bigint {
  for (; steps > 0n; steps >>= 1n) {
    if (steps & 1n) x = (a * x + c) % m;
    c = (a * c + c) % m;
    a = (a * a) % m;
  }
  return mod(x, m);
}

export function modPow(base: bigint, exponent: bigint, m: bigint): bigint {
  return advanceAffine(1n, { a: base, c: 0n, m }, exponent);
}

/** Binary digits of a whole number; 0 for 0. */
export function bitLength(x: bigint): number {
  return x === 0n ? 0 : x.toString(2).length;
}

export function isPowerOfTwo(x: bigint): boolean {
  return x > 0n && (x & (x - 1n)) === 0n;
}

/** In lowest terms, as "-3/8", or "2" for a whole number. The denominator is positive. */
export function formatFraction(numerator: bigint, denominator: bigint): string {
  const common = gcd(numerator, denominator);
  return common === denominator ? `${numerator / common}` : `${numerator / common}/${denominator / common}`;
}

/** A large number as "2^31" or "2^31-1" where it is that near a power of two, else in decimal. */
export function formatInteger(x: bigint): string {
  if (x < 65535n) return String(x);
  const exponent = bitLength(x + (x >> 2n)) - 1;
  const rest = x - (1n << BigInt(exponent));
  if (abs(rest) > 256n) return String(x);
  return `2^${exponent}${rest > 0n ? "+" : ""}${rest || ""}`;
}
