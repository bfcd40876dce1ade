// Work on a batch of 1 to 65,536 keys, which lies in cache. `spare` has room for as many again.

/** 2^64 over the golden ratio. It is odd, so multiplying by it permutes the keys of any width. */
export const GOLDEN: u64 = 0x9e3779b97f4a7c15;

function countsToAddresses(counts: usize, end: usize, address: usize): void {
  for (; counts < end; counts += 4) {
    const count = load<u32>(counts);
    store<u32>(counts, address);
    address += count;
  }
}

function distribute(keys: usize, end: usize, addresses: usize, shift: u64, lastDigit: usize): void {
  do {
    const key = load<u64>(keys);
    const slot = addresses + (((<usize>(key >> shift)) & lastDigit) << 2);
    const to = load<u32>(slot);
    store<u32>(slot, to + 8);
    store<u64>(to, key);
  } while ((keys += 8) < end);
}

/** Stable radix sort by the two digits from bit `shift` on. */
function sortByDigits(keys: usize, bytes: usize, spare: usize, low: usize, shift: u64, digitBits: usize): void {
  const lastDigit = ((<usize>1) << digitBits) - 1;
  const high = low + ((<usize>4) << digitBits);
  memory.fill(low, 0, 2 * (high - low));
  let at = keys;
  do {
    const digits = <usize>(load<u64>(at) >> shift);
    const first = low + ((digits & lastDigit) << 2);
    const second = high + (((digits >> digitBits) & lastDigit) << 2);
    store<u32>(first, load<u32>(first) + 8);
    store<u32>(second, load<u32>(second) + 8);
  } while ((at += 8) < keys + bytes);
  countsToAddresses(low, high, spare);
  countsToAddresses(high, 2 * high - low, keys);
  distribute(keys, keys + bytes, low, shift, lastDigit);
  distribute(spare, spare + bytes, high, shift + digitBits, lastDigit);
}

/** Insertion sort that gives up once it has moved keys over twice the batch's length. */
function tidy(keys: usize, bytes: usize): bool {
  let allowance = <i32>(2 * bytes);
  let greatest = load<u64>(keys);
  for (let at = keys + 8; at < keys + bytes; at += 8) {
    const key = load<u64>(at);
    if (key >= greatest) {
      greatest = key;
      continue;
    }
    let to = at;
    for (; to > keys && load<u64>(to - 8) > key; to -= 8) store<u64>(to, load<u64>(to - 8));
    store<u64>(to, key);
    allowance -= <i32>(at - to);
    if (allowance < 0) return false;
  }
  return true;
}

/** Sorts keys that differ only in their low `bits`. The top few order nearly all, unless the keys cluster. */
export function sortBatch(keys: usize, count: i32, bits: i32, spare: usize, table: usize): void {
  const digitBits = (38 - clz(count)) >> 1;
  sortByDigits(keys, 8 * count, spare, table, max(0, bits - 2 * digitBits), digitBits);
  if (tidy(keys, 8 * count)) return;
  for (let shift = 0; shift < bits; shift += 2 * digitBits) {
    sortByDigits(keys, 8 * count, spare, table, min(shift, 64 - 2 * digitBits), digitBits);
  }
}

/**
 * How many different keys a batch holds, without sorting. Each key claims a hashed slot; the last claimant counts
 * for itself and its equals, and the other keys, about a tenth, try again under another hash.
 */
export function distinctInBatch(keys: usize, count: i32, spare: usize, slots: usize): i32 {
  let distinct = 0;
  for (let factor = GOLDEN; count > 0; factor *= GOLDEN) {
    const shift = <u64>(30 + clz(count));
    let i = 0;
    do store<u16>(slots + 2 * <usize>((load<u64>(keys + 8 * i) * factor) >> shift), i);
    while (++i < count);
    let to = spare;
    do {
      const key = load<u64>(keys + 8 * --i);
      const owner = <i32>load<u16>(slots + 2 * <usize>((key * factor) >> shift));
      distinct += <i32>(owner == i);
      store<u64>(to, key);
      to += (<usize>(load<u64>(keys + 8 * owner) != key)) << 3;
    } while (i > 0);
    count = <i32>((to - spare) >> 3);
    const emptied = keys;
    keys = spare;
    spare = emptied;
  }
  return distinct;
}
