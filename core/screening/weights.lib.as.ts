/** The Hamming weights of the eight words in two vectors, as 16-bit lanes. */
export function weights(first: v128, second: v128): v128 {
  const ones = i16x8.splat(1);
  const low = i32x4.dot_i16x8_s(i16x8.extadd_pairwise_i8x16_u(i8x16.popcnt(first)), ones);
  const high = i32x4.dot_i16x8_s(i16x8.extadd_pairwise_i8x16_u(i8x16.popcnt(second)), ones);
  return i16x8.narrow_i32x4_s(low, high);
}

/** Adds one to entry `index` of a table of 32-bit counts. */
export function tally(table: usize, index: u32): void {
  const at = table + 4 * index;
  store<u32>(at, load<u32>(at) + 1);
}
