// Buckets of keys as chains of equal chunks from one pool, so that memory does not depend on how the keys spread.
// A bucket is the address after its last key, or 0. Only the low `width` bytes of a key are stored, and they end
// with their chunk: the eight-byte store of the last one spills into the unused head of the next chunk.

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

/** Appends each key, times `factor`, to the bucket that its bits from `shift` on select. */
export function append(keys: usize, count: i32, factor: u64, buckets: usize, shift: u64, lastBucket: usize): void {
  const inChunk = ((<usize>1) << chunkShift) - 1;
  const step = width;
  for (const end = keys + 8 * count; keys < end; keys += 8) {
    const key = load<u64>(keys) * factor;
    const bucket = buckets + (((<usize>(key >> shift)) & lastBucket) << 2);
    let at = <usize>load<u32>(bucket);
    if ((at & inChunk) == 0) at = inline.always(extend(at));
    store<u64>(at, key);
    store<u32>(bucket, at + step);
  }
}

/** Moves whole chunks out of a bucket while they fit, and returns how many keys: `prefix` and their `kept` bits. */
export function remove(bucket: usize, out: usize, room: i32, kept: u64, prefix: u64): i32 {
  const step = width;
  const fullAt = out + 8 * (room - <i32>(((<usize>1) << chunkShift) / step));
  let to = out;
  let end = <usize>load<u32>(bucket);
  while (end != 0 && to <= fullAt) {
    for (let at = inline.always(firstKeyOf(end)); at < end; at += step, to += 8) {
      store<u64>(to, (load<u64>(at) & kept) | prefix);
    }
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
