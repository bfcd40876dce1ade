/** The mask of `bits` bits below a word's leading `skipBits`. */
export function fieldMask(skipBits: i32, bits: i32): u32 {
  return ((<u32>-1) << (32 - bits)) >> skipBits;
}

/** Those bits of the word at this address, as a number. */
export function fieldAt(word: usize, skipBits: i32, bits: i32): u32 {
  return (load<u32>(word) << skipBits) >> (32 - bits);
}

/** The Hamming weight of each of four words. */
export function laneWeights(words: v128): v128 {
  return i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(i8x16.popcnt(words)));
}

export function sumOfLanes(lanes: v128): i32 {
  const halves = i32x4.add(lanes, v128.shuffle<u32>(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}
