import { fieldAt } from "@rngcrush/core/bits/field.lib.as";

/** Spacings are multiplied, so that one logarithm serves them all. A batch gives each of 8 lanes 16 factors. */
const BATCH = 128;
const CHUNK = 1024;
/** Each block's place in the table, and then the time at which its value was last seen. */
const QUEUE = memory.data(4 * (CHUNK + 2 * BATCH), 64);
const PRODUCTS = memory.data(64, 64);

let skipBits = 0;
let bits = 0;
let blockBits = 0;
let table: usize = 0;
/** Blocks so far, modulo 2^32, and how many of the latest wait in the queue for their batch to fill. */
let now: u32 = 0;
let waiting = 0;
/** The powers of two that have been taken out of the products. */
let exponent: i64 = 0;

export function begin(skipped: i32, kept: i32, length: i32, lastSeen: usize): void {
  skipBits = skipped;
  bits = kept;
  blockBits = length;
  table = lastSeen;
  now = 0;
  memory.fill(table, 0, 4 << blockBits);
  forgetSpacings();
}

export function forgetSpacings(): void {
  waiting = 0;
  exponent = 0;
  for (let lane = 0; lane < 8; lane++) store<f64>(8 * lane, 1, PRODUCTS);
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

function exchange(at: usize, lastSeen: usize, time: u32): void {
  const entry = lastSeen + load<u32>(at);
  store<u32>(at, load<u32>(entry));
  store<u32>(entry, time);
}

function lookUp(at: usize, count: i32): void {
  const lastSeen = table;
  const end = at + 4 * count;
  let time = now;
  for (; at + 16 <= end; at += 16, time += 4) {
    inline.always(exchange(at, lastSeen, time));
    inline.always(exchange(at + 4, lastSeen, time + 1));
    inline.always(exchange(at + 8, lastSeen, time + 2));
    inline.always(exchange(at + 12, lastSeen, time + 3));
  }
  for (; at < end; at += 4, time++) inline.always(exchange(at, lastSeen, time));
  now = time;
}

/** Stores the product's mantissa, and returns its exponent. */
function putAway(at: usize, product: v128): v128 {
  const power = i64x2.sub(i64x2.shr_u(product, 52), i64x2.splat(1023));
  v128.store(at, i64x2.sub(product, i64x2.shl(power, 52)), PRODUCTS);
  return power;
}

function multiplyBatch(at: usize, time: u32): void {
  // A word below these high bits is the double 2^52 + word. Spacings are taken less 1, so that none wraps to 0.
  const highBits = i32x4.splat(0x43300000);
  const offset = f64x2.splat(4503599627370495);
  const four = i32x4.splat(4);
  let times = i32x4.add(i32x4.splat(time), i32x4(-1, 0, 1, 2));
  let a = v128.load(PRODUCTS);
  let b = v128.load(PRODUCTS, 16);
  let c = v128.load(PRODUCTS, 32);
  let d = v128.load(PRODUCTS, 48);
  for (const end = at + 4 * BATCH; at < end; at += 32) {
    const first = i32x4.sub(times, v128.load(at));
    times = i32x4.add(times, four);
    const second = i32x4.sub(times, v128.load(at, 16));
    times = i32x4.add(times, four);
    a = f64x2.mul(a, f64x2.sub(v128.shuffle<u32>(first, highBits, 0, 4, 1, 5), offset));
    b = f64x2.mul(b, f64x2.sub(v128.shuffle<u32>(first, highBits, 2, 6, 3, 7), offset));
    c = f64x2.mul(c, f64x2.sub(v128.shuffle<u32>(second, highBits, 0, 4, 1, 5), offset));
    d = f64x2.mul(d, f64x2.sub(v128.shuffle<u32>(second, highBits, 2, 6, 3, 7), offset));
  }
  let powers = i64x2.add(inline.always(putAway(0, a)), inline.always(putAway(16, b)));
  powers = i64x2.add(powers, i64x2.add(inline.always(putAway(32, c)), inline.always(putAway(48, d))));
  exponent += i64x2.extract_lane(powers, 0) + i64x2.extract_lane(powers, 1);
}

/** Takes words that make whole blocks. */
export function add(words: usize, length: i32): void {
  const wordsPerGroup = (blockBits + bits - 1) / bits;
  const blocksPerGroup = max(1, bits / blockBits);
  for (let groupsLeft = length / wordsPerGroup; groupsLeft > 0;) {
    const groups = min(groupsLeft, CHUNK / blocksPerGroup);
    const fresh = QUEUE + 4 * waiting;
    if (blocksPerGroup > 1) split(words, groups, fresh);
    else join(words, groups * wordsPerGroup, fresh);
    lookUp(fresh, groups * blocksPerGroup);
    let at = QUEUE;
    for (waiting += groups * blocksPerGroup; waiting >= BATCH; waiting -= BATCH, at += 4 * BATCH) {
      multiplyBatch(at, now - waiting);
    }
    memory.copy(QUEUE, at, 4 * waiting);
    words += 4 * groups * wordsPerGroup;
    groupsLeft -= groups;
  }
}

/** The sum of log₂ of the spacings. */
export function sumOfLogarithms(): f64 {
  let sum: f64 = 0;
  for (let lane = 0; lane < 8; lane++) sum += Math.log2(load<f64>(8 * lane, PRODUCTS));
  for (let i = 0; i < waiting; i++)
    sum += Math.log2(<f64>(<u32>(now - waiting + i - 1 - load<u32>(4 * i, QUEUE))) + 1);
  return sum + <f64>exponent;
}
