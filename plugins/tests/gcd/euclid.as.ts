import { count } from "@rngcrush/core/bits/tally.lib.as";

const CHUNK = 512;
/** The two numbers of each pair, as signed remainders. */
const FIRST = memory.data(4 * CHUNK + 64, 64);
const SECOND = memory.data(4 * CHUNK + 64, 64);
const SPARE = memory.data(16, 16);

/** Parts the pairs' numbers. A pair that holds a 0 becomes two zeros, whose divisor is counted as 0. */
function separate(words: usize, bytes: usize, skipBits: i32, bits: i32): void {
  for (let at: usize = 0; at < bytes; at += 16, words += 32) {
    const low = i32x4.shr_u(i32x4.shl(v128.load(words), skipBits), 32 - bits);
    const high = i32x4.shr_u(i32x4.shl(v128.load(words, 16), skipBits), 32 - bits);
    const a = v128.shuffle<u32>(low, high, 0, 2, 4, 6);
    const b = v128.shuffle<u32>(low, high, 1, 3, 5, 7);
    const smaller = i32x4.min_u(a, b);
    v128.store(at, v128.andnot(i32x4.max_u(a, b), i32x4.eq(smaller, i32x4.splat(0))), FIRST);
    v128.store(at, smaller, SECOND);
  }
}

/** Two exact steps bring whole words below 2^31, but for a divisor that large, which is in the last class anyway. */
function makeSigned(bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 4) {
    const smaller = load<u32>(at, SECOND);
    const rest = smaller ? load<u32>(at, FIRST) % smaller : 0;
    store<u32>(at, rest ? rest : min<u32>(smaller, i32.MAX_VALUE), FIRST);
    store<u32>(at, rest ? smaller % rest : 0, SECOND);
  }
}

/**
 * One step of Euclid's algorithm by least remainders, for every pair. Taking away any whole multiple keeps the common
 * divisors, so the quotient need only be roughly right, and single precision will do.
 */
function reduce(dividends: usize, divisors: usize, bytes: usize): void {
  // Adding 1.5·2^23 rounds a float of at most 2^22 and leaves it, as an integer, in the low bits.
  const rounder = f32x4.splat(12582912);
  const most = f32x4.splat(4194303);
  const least = f32x4.splat(-4194303);
  for (const end = dividends + bytes; dividends < end; dividends += 16, divisors += 16) {
    const a = v128.load(dividends);
    const b = v128.load(divisors);
    const ratio = f32x4.div(f32x4.convert_i32x4_s(a), f32x4.convert_i32x4_s(b));
    const quotient = i32x4.sub(f32x4.add(f32x4.pmax(least, f32x4.pmin(most, ratio)), rounder), rounder);
    v128.store(dividends, i32x4.sub(a, i32x4.mul(quotient, b)));
  }
}

function plainDivisor(a: u32, b: u32): u32 {
  while (b) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/** Leaves each pair's class in place of its first number, finishing the few pairs that need more steps. */
function settle(bytes: usize, last: i32): void {
  const zero = i32x4.splat(0);
  const lasts = i32x4.splat(last);
  for (let at: usize = 0; at < bytes; at += 16) {
    const a = i32x4.abs(v128.load(at, FIRST));
    const b = i32x4.abs(v128.load(at, SECOND));
    const smaller = i32x4.min_u(a, b);
    const larger = i32x4.max_u(a, b);
    const coprime = i32x4.eq(smaller, i32x4.splat(1));
    v128.store(at, v128.bitselect(smaller, i32x4.min_u(larger, lasts), coprime), FIRST);
    let open = i32x4.bitmask(i32x4.gt_s(v128.andnot(smaller, coprime), zero));
    if (open == 0) continue;
    v128.store(at, larger, SECOND);
    v128.store(SPARE, smaller);
    for (; open; open &= open - 1) {
      const lane = 4 * ctz(open);
      store<u32>(
        at + lane,
        min<u32>(plainDivisor(load<u32>(at + lane, SECOND), load<u32>(lane, SPARE)), last),
        FIRST,
      );
    }
  }
}

/** Counts the pairs under their greatest common divisors, up to `last`. Returns how many held no 0. */
export function countDivisors(words: usize, pairs: i32, skipBits: i32, bits: i32, tally: usize, last: i32): i32 {
  const zerosBefore = load<u64>(tally);
  // A step takes off 2.47 bits on average; a few more steps finish nearly every pair.
  const steps = (bits * 15 + 66) / 32;
  for (let left = pairs; left > 0; left -= CHUNK, words += 8 * CHUNK) {
    const bytes: usize = 4 * min(left, CHUNK);
    separate(words, bytes, skipBits, bits);
    if (bits == 32) makeSigned((bytes + 15) & ~15);
    for (let step = 0; step < steps; step++) reduce(step & 1 ? SECOND : FIRST, step & 1 ? FIRST : SECOND, bytes);
    settle(bytes, last);
    for (let at: usize = 0; at < bytes; at += 4) count(tally, load<i32>(at, FIRST));
  }
  return pairs - <i32>(load<u64>(tally) - zerosBefore);
}
