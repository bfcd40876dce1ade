// Buckets of keys as chains of equal chunks from one pool, so that memory does not depend on how the keys spread.
// A bucket is the address after its last key, or 0. Only the low `width` bytes of a key are stored, and they end
// with their chunk: the eight-byte store of the last one spills into the unused head of the next chunk.
// The hot loops test at their end, because only then does V8 move what is constant out of them.

let pool: usize = 0;
let links: usize = 0;
let chunkShift: usize = 0;
let width: usize = 0;
let headBytes: usize = 0;
let untouched: usize = 0;
let released: usize = 0;

export function openPool(chunks: usize, linkTable: usize, chunkBits: usize, keyBytes: usize, head: usize): void {
  pool = untouched = chunks;
  links = linkTable;
  chunkShift = chunkBits;
  width = keyBytes;
  headBytes = head;
  released = 0;
}

/** Where the chunk that holds the byte before `end` keeps its link: the end of the chunk before it in its chain. */
function linkOf(end: usize): usize {
  return links + (((end - 1 - pool) >> chunkShift) << 2);
}

function firstKeyOf(end: usize): usize {
  return (((end - 1) >> chunkShift) << chunkShift) + headBytes;
}

/** Chains a chunk after the full one that ends at `end`, and returns the place of its first key. */
function extend(end: usize): usize {
  let taken = released;
  if (taken != 0) released = load<u32>(inline.always(linkOf(taken)));
  else taken = untouched += (<usize>1) << chunkShift;
  store<u32>(inline.always(linkOf(taken)), end);
  return inline.always(firstKeyOf(taken));
}

/** Appends keys until one finds its bucket's chunk full, and returns where that key is. */
function fill(
  keys: usize,
  end: usize,
  buckets: usize,
  shift: u64,
  lastBucket: usize,
  inChunk: usize,
  step: usize,
): usize {
  do {
    const key = load<u64>(keys);
    const bucket = buckets + (((<usize>(key >> shift)) & lastBucket) << 2);
    const at = <usize>load<u32>(bucket);
    if ((at & inChunk) == 0) break;
    store<u32>(bucket, at + step);
    store<u64>(at, key);
  } while ((keys += 8) < end);
  return keys;
}

/** Appends each key to the bucket that its bits from `shift` on select. */
export function append(keys: usize, count: i32, buckets: usize, shift: u64, lastBucket: usize): void {
  const end = keys + 8 * count;
  const inChunk = ((<usize>1) << chunkShift) - 1;
  while (keys < end && (keys = fill(keys, end, buckets, shift, lastBucket, inChunk, width)) < end) {
    const bucket = buckets + (((<usize>(load<u64>(keys) >> shift)) & lastBucket) << 2);
    store<u32>(bucket, extend(load<u32>(bucket)));
  }
}

/** Reads a byte of every cache line of a chain's first `chunks`, so that the waits for memory overlap. */
function touch(end: usize, chunks: i32): u32 {
  let sum: u32 = 0;
  for (; end != 0 && chunks > 0; end = load<u32>(inline.always(linkOf(end))), chunks--) {
    for (let at = inline.always(firstKeyOf(end)) & ~255; at < end; at += 256) {
      sum += load<u8>(at) + load<u8>(at, 64) + load<u8>(at, 128) + load<u8>(at, 192);
    }
  }
  return sum;
}

/** Moves whole chunks out of a bucket while they fit, and returns how many keys: `prefix` and their `kept` bits. */
export function remove(bucket: usize, out: usize, room: i32, kept: u64, prefix: u64): i32 {
  const step = width;
  const fullAt = out + 8 * (room - <i32>(((<usize>1) << chunkShift) / step));
  let to = out;
  let end = <usize>load<u32>(bucket);
  // The sum is stored only so that the loads are not optimised away.
  store<u32>(out, touch(end, 128));
  while (end != 0 && to <= fullAt) {
    let at = inline.always(firstKeyOf(end));
    do {
      store<u64>(to, (load<u64>(at) & kept) | prefix);
      to += 8;
    } while ((at += step) < end);
    const link = inline.always(linkOf(end));
    const before = load<u32>(link);
    store<u32>(link, released);
    released = end;
    end = before;
  }
  store<u32>(bucket, end);
  return <i32>((to - out) >> 3);
}

/** The bits in which some key of a bucket differs from `key`. Those above the stored bytes mean nothing. */
export function differences(bucket: usize, key: u64): u64 {
  let found: u64 = 0;
  for (let end = <usize>load<u32>(bucket); end != 0; end = load<u32>(linkOf(end))) {
    for (let at = firstKeyOf(end); at < end; at += width) found |= load<u64>(at) ^ key;
  }
  return found;
}
