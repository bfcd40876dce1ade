import { count } from "@rngcrush/core/bits/tally.lib.as";

/** A uniform choice among 1, …, `top`. */
function choose(top: u64, word: usize): u64 {
  return ((top * <u64>load<u32>(word)) >> 32) + 1;
}

function record(ends: usize, classes: i32, end: u64): void {
  count(ends, min(<i32>end, classes) - 1);
}

/** Counts where each descent ends. Four go side by side, since each step waits for a multiplication. */
export function descend(
  words: usize,
  length: i32,
  skipBits: i32,
  start: i32,
  rounds: i32,
  ends: usize,
  classes: i32,
): void {
  const end = words + 4 * length;
  const size: usize = 4 * rounds;
  if (skipBits) for (let at = words; at < end; at += 16) v128.store(at, i32x4.shl(v128.load(at), skipBits));
  // By then, four descents have most likely all reached 1, which they cannot leave.
  const likelyEnough = 4 * min(rounds, ((32 - clz(start)) * 3) / 4 + 8);
  for (; words + 4 * size <= end; words += 4 * size) {
    let a: u64 = start;
    let b = a;
    let c = a;
    let d = a;
    let at = words;
    let stop = words + likelyEnough;
    do {
      for (; at < stop; at += 4) {
        a = choose(a, at);
        b = choose(b, at + size);
        c = choose(c, at + 2 * size);
        d = choose(d, at + 3 * size);
      }
      stop = words + size;
    } while (at < stop && (a | b | c | d) != 1);
    if ((a | b | c | d) == 1) {
      store<u64>(ends, load<u64>(ends) + 4);
      continue;
    }
    record(ends, classes, a);
    record(ends, classes, b);
    record(ends, classes, c);
    record(ends, classes, d);
  }
  while (words < end) {
    let top: u64 = start;
    for (const stop = words + size; words < stop; words += 4) top = choose(top, words);
    record(ends, classes, top);
  }
}
