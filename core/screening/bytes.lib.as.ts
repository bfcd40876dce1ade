// A large table of counts is kept in two parts: a byte for each entry, which stays in the cache, and the 32-bit counts,
// which take each 256 that a byte carries.

export function tallyByte(bytes: usize, counts: usize, index: u32): void {
  const count = <u32>load<u8>(bytes + index) + 1;
  store<u8>(bytes + index, count);
  if (count == 256) store<u32>(counts + 4 * index, load<u32>(counts + 4 * index) + 256);
}

/** Adds the bytes to the counts, once the counting is over. It may touch up to three entries past the end. */
export function addBytes(bytes: usize, counts: usize, entries: usize): void {
  for (const end = bytes + entries; bytes < end; bytes += 4, counts += 16) {
    const four = i32x4.extend_low_i16x8_u(v128.load8x8_u(bytes));
    v128.store(counts, i32x4.add(v128.load(counts), four));
  }
}
