import { addBytes, tallyByte } from "@rngcrush/core/screening/bytes.lib.as";
import { weights } from "@rngcrush/core/screening/weights.lib.as";

/** Writes the Hamming weight of each word as a 16-bit number. `length` is a multiple of 8. */
export function weigh(words: usize, length: usize, out: usize): void {
  for (const end = words + 4 * length; words < end; words += 32, out += 16) {
    v128.store(out, inline.always(weights(v128.load(words), v128.load(words, 16))));
  }
}

/** Replaces 2·`length` weights by the `length` sums of their pairs. */
export function addPairs(list: usize, length: usize): void {
  const ones = i16x8.splat(1);
  for (let at: usize = 0; at < 2 * length; at += 16) {
    const first = i32x4.dot_i16x8_s(v128.load(list + 2 * at), ones);
    const second = i32x4.dot_i16x8_s(v128.load(list + 2 * at, 16), ones);
    v128.store(list + at, i16x8.narrow_i32x4_s(first, second));
  }
}

/**
 * Gives each weight a digit (0 up to `light`, 2 from `heavy` on, else 1), and counts the signatures: each digit
 * with the eight before it, as a number in base 3 whose lowest digit is the newest. Signatures of 2, 4 and 8 digits
 * are built by doubling; `state` keeps the last vector of each length. `scratch` holds `length` 16-bit numbers.
 */
export function count(
  list: usize,
  length: usize,
  light: i32,
  heavy: i32,
  state: usize,
  scratch: usize,
  bytes: usize,
  counts: usize,
): void {
  const aboveLight = i16x8.splat(<i16>light);
  const belowHeavy = i16x8.splat(<i16>(heavy - 1));
  let last1 = v128.load(state);
  let last2 = v128.load(state, 16);
  let last4 = v128.load(state, 32);
  for (let at: usize = 0; at < 2 * length; at += 16) {
    const weight = v128.load(list + at);
    const one = i16x8.neg(i16x8.add(i16x8.gt_s(weight, aboveLight), i16x8.gt_s(weight, belowHeavy)));
    const two = i16x8.add(one, i16x8.mul(i16x8.shuffle(last1, one, 7, 8, 9, 10, 11, 12, 13, 14), i16x8.splat(3)));
    const four = i16x8.add(two, i16x8.mul(i16x8.shuffle(last2, two, 6, 7, 8, 9, 10, 11, 12, 13), i16x8.splat(9)));
    const eight = i16x8.add(
      four,
      i16x8.mul(i16x8.shuffle(last4, four, 4, 5, 6, 7, 8, 9, 10, 11), i16x8.splat(81)),
    );
    v128.store(scratch + at, i16x8.add(eight, i16x8.mul(last1, i16x8.splat(6561))));
    last1 = one;
    last2 = two;
    last4 = four;
  }
  v128.store(state, last1);
  v128.store(state, last2, 16);
  v128.store(state, last4, 32);
  for (let at = scratch; at < scratch + 2 * length; at += 8) {
    inline.always(tallyByte(bytes, counts, load<u16>(at)));
    inline.always(tallyByte(bytes, counts, load<u16>(at, 2)));
    inline.always(tallyByte(bytes, counts, load<u16>(at, 4)));
    inline.always(tallyByte(bytes, counts, load<u16>(at, 6)));
  }
}

export function settle(bytes: usize, counts: usize, entries: usize): void {
  addBytes(bytes, counts, entries);
}
