// Haramoto, Matsumoto, Nishimura, Panneton and L'Ecuyer's jump: n steps are the polynomial tⁿ mod φ in one step,
// where φ is the characteristic polynomial. A polynomial over GF(2) is an array of words, the low terms first.

export const DEGREE = 624;
const MIDDLE = 397;
const TWIST = 0x9908b0df;
const STATE_BITS = 19937;

let lowerTerms: number[] | undefined;

/** The exponents of φ below the highest. With A = tⁿ + tᵐ and B = A/t, φ = A·(B³¹ + Σᵢ₌₀³⁰ aᵢ·B³⁰⁻ⁱ) + a₃₁. */
function characteristicTerms(): number[] {
  const twistBit = (i: number) => BigInt((TWIST >>> i) & 1);
  let phi = 1n;
  for (let i = 0; i < 31; i++) phi = (phi << BigInt(DEGREE - 1)) ^ (phi << BigInt(MIDDLE - 1)) ^ twistBit(i);
  phi = (phi << BigInt(DEGREE)) ^ (phi << BigInt(MIDDLE)) ^ twistBit(31);
  return [...phi.toString(2).matchAll(/1/g)].map(({ index }) => STATE_BITS - index).slice(1);
}

/** Puts a zero after each of the low 16 bits, which squares them as a polynomial. */
function spread(x: number): number {
  x = (x & 0xff) | ((x & 0xff00) << 8);
  x = (x | (x << 4)) & 0x0f0f0f0f;
  x = (x | (x << 2)) & 0x33333333;
  return (x | (x << 1)) & 0x55555555;
}

function powerOfT(exponent: bigint): Int32Array {
  const terms = (lowerTerms ??= characteristicTerms());
  const power = new Int32Array(2 * DEGREE);
  power[0] = 1;
  for (const bit of exponent.toString(2)) {
    for (let i = DEGREE - 1; i >= 0; i--) {
      power[2 * i + 1] = spread(power[i] >>> 16) << Number(bit);
      power[2 * i] = spread(power[i]) << Number(bit);
    }
    // φ has 135 terms, and the second is far below the first, so a whole word can be reduced at once.
    for (let i = 2 * DEGREE - 1; i >= DEGREE - 1; i--) {
      const kept = i < DEGREE ? 1 : 0;
      const excess = power[i] >>> kept;
      power[i] &= kept;
      for (let k = 0; excess !== 0 && k < terms.length; k++) {
        const at = 32 * i + kept - STATE_BITS + terms[k];
        power[at >> 5] ^= excess << at;
        power[(at >> 5) + 1] ^= (excess >>> 1) >>> ~at;
      }
    }
  }
  return power;
}

/** Moves the last 624 untempered words on by `steps`. */
export function jump(state: Uint32Array, steps: bigint): void {
  const x = new Int32Array(DEGREE + STATE_BITS + 1);
  x.set(state);
  for (let i = 0; i <= STATE_BITS; i++) {
    const joined = (x[i] & 0x80000000) | (x[i + 1] & 0x7fffffff);
    x[i + DEGREE] = x[i + MIDDLE] ^ (joined >>> 1) ^ (joined & 1 ? TWIST : 0);
  }
  if (steps <= STATE_BITS) return state.set(x.subarray(Number(steps), Number(steps) + DEGREE));
  // φ holds only from the second word on: the low 31 bits of the first are no part of the state.
  const power = powerOfT(steps - 1n);
  state.fill(0);
  for (let i = 0; i < STATE_BITS; i++) {
    if ((power[i >> 5] >>> i) & 1) for (let k = 0; k < DEGREE; k++) state[k] ^= x[1 + i + k];
  }
}
