import { fieldAt } from "@rngcrush/core/bits/field.lib.as";

const CHUNK = 1024;
/** Each block's place in the table, and then its spacing. */
const QUEUE = memory.data(4 * CHUNK + 64, 64);

let skipBits = 0;
let bits = 0;
let blockBits = 0;
/** For each value, the time at which it was last seen. */
let table: usize = 0;
/** ln 1, ln 2, …, and how many of them there are: a power of two. */
let logarithms: usize = 0;
let tabulated: u32 = 0;
/** Blocks so far, modulo 2^32. */
let now: u32 = 0;

export function tabulate(at: usize, count: i32): void {
  logarithms = at;
  tabulated = count;
  for (let i = 0; i < count; i++) store<f64>(at + 8 * i, Math.log(i + 1));
}

export function begin(skipped: i32, kept: i32, length: i32, lastSeen: usize): void {
  skipBits = skipped;
  bits = kept;
  blockBits = length;
  table = lastSeen;
  now = 0;
  memory.fill(table, 0, 4 << blockBits);
}

/** Blocks that are parts of a word, its lowest first. */
function split(words: usize, count: i32, out: usize): void {
  const drop = 32 - skipBits - bits;
  const size = blockBits;
  const mask = (1 << size) - 1;
  const parts = bits / size;
  const end = words + 4 * count;
  if (parts == 2) {
    const masks = i32x4.splat(mask);
    for (; words < end; words += 16, out += 32) {
      const fields = i32x4.shr_u(v128.load(words), drop);
      const low = i32x4.shl(v128.and(fields, masks), 2);
      const high = i32x4.shl(v128.and(i32x4.shr_u(fields, size), masks), 2);
      v128.store(out, v128.shuffle<u32>(low, high, 0, 4, 1, 5));
      v128.store(out, v128.shuffle<u32>(low, high, 2, 6, 3, 7), 16);
    }
  }
  for (; words < end; words += 4) {
    let field = load<u32>(words) >> drop;
    for (const stop = out + 4 * parts; out < stop; out += 4, field >>= size) store<u32>(out, (field & mask) << 2);
  }
}

/** Blocks that take one word or more, of the last only as many bits as are still wanted. */
function join(words: usize, count: i32, out: usize): void {
  const skip = skipBits;
  const width = bits;
  const size = (blockBits + width - 1) / width;
  const excess = size * width - blockBits;
  const end = words + 4 * count;
  if (size == 2) {
    for (; words < end; words += 32, out += 16) {
      const a = i32x4.shr_u(i32x4.shl(v128.load(words), skip), 32 - width);
      const b = i32x4.shr_u(i32x4.shl(v128.load(words, 16), skip), 32 - width);
      const high = i32x4.shl(v128.shuffle<u32>(a, b, 0, 2, 4, 6), width - excess);
      const low = i32x4.shr_u(v128.shuffle<u32>(a, b, 1, 3, 5, 7), excess);
      v128.store(out, i32x4.shl(v128.or(high, low), 2));
    }
  }
  for (; words < end; out += 4) {
    let block: u64 = 0;
    for (const stop = words + 4 * size; words < stop; words += 4)
      block = (block << width) | fieldAt(words, skip, width);
    store<u32>(out, (<u32>(block >> excess)) << 2);
  }
}

/** Spacings are taken less 1, so that none wraps to 0. */
function exchange(at: usize, lastSeen: usize, time: u32): void {
  const entry = lastSeen + load<u32>(at);
  store<u32>(at, time - load<u32>(entry) - 1);
  store<u32>(entry, time);
}

function lookUp(end: usize): void {
  const lastSeen = table;
  let time = now;
  let at = QUEUE;
  for (; at + 16 <= end; at += 16, time += 4) {
    inline.always(exchange(at, lastSeen, time));
    inline.always(exchange(at + 4, lastSeen, time + 1));
    inline.always(exchange(at + 8, lastSeen, time + 2));
    inline.always(exchange(at + 12, lastSeen, time + 3));
  }
  for (; at < end; at += 4, time++) inline.always(exchange(at, lastSeen, time));
  now = time;
}

function addLogarithms(end: usize, sum: f64): f64 {
  const logs = logarithms;
  const size = tabulated;
  for (let at = QUEUE; at < end; at += 4) {
    // A loop with no call in it keeps the sum in a register.
    for (; at + 16 < end; at += 16) {
      const a = load<u32>(at);
      const b = load<u32>(at, 4);
      const c = load<u32>(at, 8);
      const d = load<u32>(at, 12);
      if ((a | b | c | d) >= size) break;
      sum =
        sum +
        load<f64>(logs + 8 * a) +
        load<f64>(logs + 8 * b) +
        load<f64>(logs + 8 * c) +
        load<f64>(logs + 8 * d);
    }
    const between = load<u32>(at);
    sum += between < size ? load<f64>(logs + 8 * between) : Math.log(<f64>between + 1);
  }
  return sum;
}

/** Takes words that make whole blocks, and adds the natural logarithms of their spacings to `sum`, one by one. */
export function add(words: usize, length: i32, sum: f64): f64 {
  const wordsPerGroup = (blockBits + bits - 1) / bits;
  const blocksPerGroup = max(1, bits / blockBits);
  for (let groupsLeft = length / wordsPerGroup; groupsLeft > 0;) {
    const groups = min(groupsLeft, CHUNK / blocksPerGroup);
    if (blocksPerGroup > 1) split(words, groups, QUEUE);
    else join(words, groups * wordsPerGroup, QUEUE);
    const end = QUEUE + 4 * groups * blocksPerGroup;
    lookUp(end);
    sum = addLogarithms(end, sum);
    words += 4 * groups * wordsPerGroup;
    groupsLeft -= groups;
  }
  return sum;
}
