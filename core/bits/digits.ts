/**
 * How many bits make a digit in [0, divisions) that `words` draws cannot tell from a uniform one. Unless `divisions`
 * is a power of two, the digits' chances differ by a share of divisions / 2^bits, and repeats by its square.
 */
export function digitBits(divisions: number, words: number): number {
  const exact = Math.log2(divisions);
  return Number.isInteger(exact) ? exact : Math.ceil(exact + Math.log2(100 * words) / 4);
}

/** Says why the bits that `skipBits` leaves cannot make such digits. */
export function checkDigits(skipBits: number, divisions: number, words: number): string | undefined {
  const bits = digitBits(divisions, words);
  if (skipBits + bits <= 32) return undefined;
  return `skipBits must be at most ${32 - bits}, to leave ${bits} bits for ${divisions} equally likely divisions (got ${skipBits})`;
}

/**
 * The chance that `draws` uniform digits show exactly 0, 1, …, `divisions` distinct values: from the start, or
 * after draws whose own law is `before`.
 */
export function distinctValueLaw(divisions: number, draws: number, before: ArrayLike<number> = [1]): Float64Array {
  const law = new Float64Array(divisions + 1);
  law.set(before);
  for (let draw = 0; draw < draws; draw++) {
    for (let seen = divisions; seen > 0; seen--) {
      law[seen] = (law[seen] * seen + law[seen - 1] * (divisions - seen + 1)) / divisions;
    }
    law[0] = 0;
  }
  return law;
}
