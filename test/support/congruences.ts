import fc from "fast-check";

const nearPowerOfTwo = (bits) => fc.tuple(bits, fc.bigInt(-2n, 2n)).map(([k, offset]) => 2n ** k + offset);

/** Moduli of every size up to 2^128, and often at the edges where the arithmetic changes. */
const moduli = fc
  .oneof(
    nearPowerOfTwo(fc.constantFrom(31n, 32n, 33n, 63n, 64n, 65n, 128n)),
    nearPowerOfTwo(fc.bigInt(2n, 128n)),
    fc.bigInt(1n, 128n).map((k) => 2n ** k),
    fc.oneof(fc.bigInt(2n, 64n), fc.bigInt(2n, 128n)).chain((k) => fc.bigInt(2n ** (k - 1n), 2n ** k)),
  )
  .filter((m) => m <= 2n ** 128n);

export const congruences = moduli.chain((m) => {
  const residue = fc.bigInt(0n, m - 1n);
  return fc.record({ d: residue, a: residue, c: residue, m: fc.constant(m), seed: residue });
});

/** Lengths of successive blocks: below, at and above the number of lanes. */
export const blockLengths = fc.array(fc.integer({ min: 0, max: 200 }), { minLength: 2, maxLength: 4 });

export function plainCongruential({ d = 0n, a, c, m }, x: bigint, count: number): bigint[] {
  return Array.from({ length: count }, () => (x = (d * x * x + a * x + c) % m));
}
