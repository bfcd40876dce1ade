import { bitLength } from "./integers.ts";

/** A whole number as 32-bit words, the low one first. */
export function toWords(value: bigint, count: number): Uint32Array {
  const words = new Uint32Array(count);
  for (let i = 0; i < count; i++, value >>= 32n) words[i] = Number(value & 0xffffffffn);
  return words;
}

export function fromWords(words: Uint32Array): bigint {
  return words.reduceRight((value, word) => (value << 32n) | BigInt(word), 0n);
}

/**
 * Does to `state`, of a few words, what that many calls of `step` would, for a step T that is linear over GF(2).
 * Elimination finds the least polynomial p with p(T)·state = 0; then Tⁿ·state = (tⁿ mod p)(T)·state.
 */
export function advanceLinear(state: Uint32Array, step: () => void, steps: bigint): void {
  const iterates: bigint[] = [];
  const pivots = new Map<number, { vector: bigint; polynomial: bigint }>();
  let minimal = 0n;
  for (; minimal === 0n; step()) {
    let polynomial = 1n << BigInt(iterates.length);
    let vector = fromWords(state);
    iterates.push(vector);
    for (let pivot; (pivot = pivots.get(bitLength(vector))); polynomial ^= pivot.polynomial)
      vector ^= pivot.vector;
    if (vector === 0n) minimal = polynomial;
    else pivots.set(bitLength(vector), { vector, polynomial });
  }

  const top = 1n << BigInt(iterates.length - 1);
  const reduce = (polynomial: bigint) => (polynomial & top ? polynomial ^ minimal : polynomial);
  let power = reduce(1n);
  for (const bit of steps.toString(2)) {
    let square = 0n;
    for (const term of power.toString(2)) square = reduce(square << 1n) ^ (term === "1" ? power : 0n);
    power = bit === "1" ? reduce(square << 1n) : square;
  }
  const sum = iterates.reduce((total, iterate, i) => ((power >> BigInt(i)) & 1n ? total ^ iterate : total), 0n);
  state.set(toWords(sum, state.length));
}

/** The product of two polynomials mod m, by one long multiplication with the coefficients as digits (Kronecker). */
function multiply(p: bigint[], q: bigint[], m: bigint): bigint[] {
  const width = (m * m * BigInt(p.length)).toString(16).length;
  const pack = (terms: bigint[]) => BigInt(`0x${terms.map((x) => x.toString(16).padStart(width, "0")).join("")}`);
  const length = p.length + q.length - 1;
  const digits = (pack(p) * pack(q)).toString(16).padStart(length * width, "0");
  return Array.from({ length }, (_, i) => BigInt(`0x${digits.slice(i * width, (i + 1) * width)}`) % m);
}

/**
 * The window of xₙ = (xₙ₋ⱼ + xₙ₋ₖ) mod m after `steps` steps. It holds the last k values, the oldest first, and j is
 * `shortLag`. If tⁿ ≡ Σ cᵢtⁱ modulo tᵏ − tᵏ⁻ʲ − 1, then xₙ = Σ cᵢxᵢ.
 */
export function advanceLagged(window: bigint[], shortLag: number, m: bigint, steps: bigint): bigint[] {
  const k = window.length;
  let power = [1n];
  for (const bit of steps.toString(2)) {
    power = multiply(power, power, m);
    if (bit === "1") power.unshift(0n);
    while (power.length > k) {
      const highest = power.pop() as bigint;
      for (const at of [power.length - shortLag, power.length - k]) power[at] = (power[at] + highest) % m;
    }
  }
  const values = [...window];
  for (let i = k; i < 2 * k; i++) values.push((values[i - shortLag] + values[i - k]) % m);
  return multiply(power.toReversed(), values, m).slice(power.length - 1, power.length - 1 + k);
}
