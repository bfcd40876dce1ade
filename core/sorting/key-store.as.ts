import { distinctInBatch, GOLDEN, sortBatch } from "./batch.lib.as";
import { append, differences, openPool, remove } from "./buckets.lib.as";

function lowMask(bits: i32): u64 {
  return bits >= 64 ? u64.MAX_VALUE : ((<u64>1) << bits) - 1;
}

export function open(chunks: usize, links: usize, chunkBits: i32, keyBytes: i32, headBytes: i32): void {
  openPool(chunks, links, chunkBits, keyBytes, headBytes);
}

export function put(keys: usize, count: i32, buckets: usize, shift: i32, bucketCount: i32): void {
  append(keys, count, buckets, shift, bucketCount - 1);
}

/** The keys get back their bits from `shift` on, which are `prefix`. */
export function take(bucket: usize, out: usize, room: i32, shift: i32, prefix: i32): i32 {
  return remove(bucket, out, room, lowMask(shift), (<u64>prefix) << shift);
}

/** How many of the low `bits` vary among a bucket's keys and those already taken from it. */
export function varyingBits(bucket: usize, taken: usize, count: i32, bits: i32): i32 {
  const first = load<u64>(taken);
  let found = differences(bucket, first);
  for (let i = 0; i < count; i++) found |= load<u64>(taken + 8 * i) ^ first;
  return 64 - <i32>clz(found & lowMask(bits));
}

export function sort(keys: usize, count: i32, bits: i32, spare: usize, table: usize): void {
  sortBatch(keys, count, bits, spare, table);
}

export function distinct(keys: usize, count: i32, spare: usize, table: usize): i32 {
  return distinctInBatch(keys, count, spare, table);
}

/**
 * Replaces each sorted key by its distance from the one before, which `last` holds from batch to batch. Spacings
 * crowd towards 0, so they are mixed, one to one, to fill the buckets evenly.
 */
export function toSpacings(keys: usize, count: i32, last: usize): void {
  let before = load<u64>(last);
  for (const end = keys + 8 * count; keys < end; keys += 8) {
    const key = load<u64>(keys);
    store<u64>(keys, (key - before) * GOLDEN);
    before = key;
  }
  store<u64>(last, before);
}
