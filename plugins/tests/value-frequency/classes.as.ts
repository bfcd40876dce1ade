// A histogram is `classes` 32-bit counts, and as many doubles that say how many values each class holds.
import { addBytes, tallyByte } from "@rngcrush/core/screening/bytes.lib.as";

/** Counts 16 bits of each number, from bit `shift` up. */
export function count(numbers: usize, length: usize, shift: u32, bytes: usize, counts: usize): void {
  for (let at = numbers; at < numbers + 4 * length; at += 4) {
    inline.always(tallyByte(bytes, counts, (load<u32>(at) >> shift) & 0xffff));
  }
}

export function settle(bytes: usize, counts: usize, classes: usize): void {
  addBytes(bytes, counts, classes);
}

/** Pearson's sum, when each value is due `rate` times. */
export function pearson(counts: usize, sizes: usize, classes: usize, rate: f64): f64 {
  let sum: f64 = 0;
  for (let i: usize = 0; i < classes; i++) {
    const expected = rate * load<f64>(sizes + 8 * i);
    const excess = <f64>load<u32>(counts + 4 * i) - expected;
    sum += (excess * excess) / expected;
  }
  return sum;
}

function term(seen: f64, due: f64): f64 {
  return seen > 0 ? seen * Math.log(seen / due) : 0;
}

/**
 * Finds the class whose count has the largest deviance; if `cumulative`, with all before it. Writes its index, its
 * size and its count to `out`, as doubles.
 */
export function sharpest(
  counts: usize,
  sizes: usize,
  classes: usize,
  levels: f64,
  read: f64,
  cumulative: u32,
  out: usize,
): void {
  let largest: f64 = -Infinity;
  let seen: f64 = 0;
  let size: f64 = 0;
  for (let i: usize = 0; i < classes; i++) {
    seen = <f64>load<u32>(counts + 4 * i) + (cumulative ? seen : 0);
    size = load<f64>(sizes + 8 * i) + (cumulative ? size : 0);
    const due = (read * size) / levels;
    // Pearson's term bounds the deviance, and spares most of the logarithms.
    if ((seen - due) * (seen - due) < largest * due * (1 - size / levels)) continue;
    const deviance = term(seen, due) + term(read - seen, read - due);
    if (deviance <= largest) continue;
    largest = deviance;
    store<f64>(out, <f64>i);
    store<f64>(out, size, 8);
    store<f64>(out, seen, 16);
  }
}
