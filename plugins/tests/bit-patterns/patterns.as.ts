import { addBytes, tallyByte } from "@rngcrush/core/screening/bytes.lib.as";

/** Shifts `width` bits of each word into a 16-bit pattern, counts each pattern, and returns the last. */
export function count(
  words: usize,
  length: usize,
  lowest: u32,
  width: u32,
  pattern: u32,
  bytes: usize,
  counts: usize,
): u32 {
  const mask: u32 = (1 << width) - 1;
  for (let at = words; at < words + 4 * length; at += 8) {
    pattern = (pattern << width) | ((load<u32>(at) >> lowest) & mask);
    inline.always(tallyByte(bytes, counts, pattern & 0xffff));
    pattern = (pattern << width) | ((load<u32>(at, 4) >> lowest) & mask);
    inline.always(tallyByte(bytes, counts, pattern & 0xffff));
  }
  return pattern;
}

/** One of the 16 steps of the Walsh–Hadamard transform: sums and differences of entries `apart` entries apart. */
export function butterflies(counts: usize, apart: usize): void {
  const bytes = 4 * apart;
  if (apart >= 4) return wideButterflies(counts, bytes);
  for (let group = counts; group < counts + 4 * 65536; group += 2 * bytes) {
    for (let at = group; at < group + bytes; at += 4) {
      const a = load<i32>(at);
      const b = load<i32>(at + bytes);
      store<i32>(at, a + b);
      store<i32>(at + bytes, a - b);
    }
  }
}

function wideButterflies(counts: usize, bytes: usize): void {
  for (let group = counts; group < counts + 4 * 65536; group += 2 * bytes) {
    for (let at = group; at < group + bytes; at += 16) {
      const a = v128.load(at);
      const b = v128.load(at + bytes);
      v128.store(at, i32x4.add(a, b));
      v128.store(at + bytes, i32x4.sub(a, b));
    }
  }
}

/** The sum of the squares of the entries whose index has a bit in `newest`. */
export function energy(sums: usize, newest: u32): f64 {
  let total: f64 = 0;
  for (let i: u32 = 0; i < 65536; i++) {
    const sum = <f64>load<i32>(sums + 4 * i);
    if (i & newest) total += sum * sum;
  }
  return total;
}

/** Among the same entries, the index of the largest in size; of equal ones, that with the fewest bits. */
export function largest(sums: usize, newest: u32): u32 {
  let best: u32 = 1;
  let size = abs(load<i32>(sums, 4));
  for (let i: u32 = 2; i < 65536; i++) {
    const own = abs(load<i32>(sums + 4 * i));
    if (own < size || (i & newest) == 0 || (own == size && popcnt(i) >= popcnt(best))) continue;
    best = i;
    size = own;
  }
  return best;
}

export function settle(bytes: usize, counts: usize, entries: usize): void {
  addBytes(bytes, counts, entries);
}
