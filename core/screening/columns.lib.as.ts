// Counts the ones in each of the 32 bit positions with a tree of carry-save adders (Harley and Seal): 16 vectors
// shrink to one that is worth 16, and only that one is counted bit by bit.

/** Words per pass: 128 rounds of 64, so that a byte can count the rounds. */
const PASS: usize = 8192;
const SIXTEENS = memory.data(128, 16);

function sum(a: v128, b: v128, c: v128): v128 {
  return v128.xor(v128.xor(a, b), c);
}

function carry(a: v128, b: v128, c: v128): v128 {
  return v128.or(v128.and(a, b), v128.and(v128.xor(a, b), c));
}

function lowBits(vector: v128, shift: i32): v128 {
  return v128.and(i32x4.shr_u(vector, shift), i8x16.splat(1));
}

function addSixteens(sixteens: v128, shift: i32): void {
  const at = SIXTEENS + 16 * shift;
  v128.store(at, i8x16.add(v128.load(at), inline.always(lowBits(sixteens, shift))));
}

function pass(a: usize, b: usize, length: usize, counts: usize): void {
  let ones = i32x4.splat(0);
  let twos = ones;
  let fours = ones;
  let eights = ones;
  let waiting = ones;
  memory.fill(SIXTEENS, 0, 128);
  for (let half: usize = 0; half < length / 32; half++, a += 128, b += 128) {
    const x0 = v128.xor(v128.load(a), v128.load(b));
    const x1 = v128.xor(v128.load(a, 16), v128.load(b, 16));
    const twosA = inline.always(carry(x0, x1, ones));
    ones = inline.always(sum(x0, x1, ones));
    const x2 = v128.xor(v128.load(a, 32), v128.load(b, 32));
    const x3 = v128.xor(v128.load(a, 48), v128.load(b, 48));
    const twosB = inline.always(carry(x2, x3, ones));
    ones = inline.always(sum(x2, x3, ones));
    const foursA = inline.always(carry(twosA, twosB, twos));
    twos = inline.always(sum(twosA, twosB, twos));
    const x4 = v128.xor(v128.load(a, 64), v128.load(b, 64));
    const x5 = v128.xor(v128.load(a, 80), v128.load(b, 80));
    const twosC = inline.always(carry(x4, x5, ones));
    ones = inline.always(sum(x4, x5, ones));
    const x6 = v128.xor(v128.load(a, 96), v128.load(b, 96));
    const x7 = v128.xor(v128.load(a, 112), v128.load(b, 112));
    const twosD = inline.always(carry(x6, x7, ones));
    ones = inline.always(sum(x6, x7, ones));
    const foursB = inline.always(carry(twosC, twosD, twos));
    twos = inline.always(sum(twosC, twosD, twos));
    const arrived = inline.always(carry(foursA, foursB, fours));
    fours = inline.always(sum(foursA, foursB, fours));
    if (half % 2 == 0) {
      waiting = arrived;
      continue;
    }
    const sixteens = inline.always(carry(waiting, arrived, eights));
    eights = inline.always(sum(waiting, arrived, eights));
    for (let shift = 0; shift < 8; shift++) inline.always(addSixteens(sixteens, shift));
  }
  for (let shift = 0; shift < 8; shift++) {
    const small = v128.or(
      v128.or(inline.always(lowBits(ones, shift)), i32x4.shl(inline.always(lowBits(twos, shift)), 1)),
      v128.or(
        i32x4.shl(inline.always(lowBits(fours, shift)), 2),
        i32x4.shl(inline.always(lowBits(eights, shift)), 3),
      ),
    );
    const large = v128.load(SIXTEENS + 16 * shift);
    const front = i16x8.add(i16x8.extend_low_i8x16_u(small), i16x8.shl(i16x8.extend_low_i8x16_u(large), 4));
    const back = i16x8.add(i16x8.extend_high_i8x16_u(small), i16x8.shl(i16x8.extend_high_i8x16_u(large), 4));
    const halves = i16x8.add(front, back);
    const byByte = i32x4.add(i32x4.extend_low_i16x8_u(halves), i32x4.extend_high_i16x8_u(halves));
    const at = counts + 4 * shift;
    store<u32>(at, load<u32>(at) + i32x4.extract_lane(byByte, 0));
    store<u32>(at, load<u32>(at, 32) + i32x4.extract_lane(byByte, 1), 32);
    store<u32>(at, load<u32>(at, 64) + i32x4.extract_lane(byByte, 2), 64);
    store<u32>(at, load<u32>(at, 96) + i32x4.extract_lane(byByte, 3), 96);
  }
}

/** Adds to each of 32 counts how often that bit differs between the words at `a` and `b`. `length` is a multiple of 64. */
export function countDifferences(a: usize, b: usize, length: usize, counts: usize): void {
  for (let done: usize = 0; done < length; done += PASS) {
    pass(a + 4 * done, b + 4 * done, min(PASS, length - done), counts);
  }
}
