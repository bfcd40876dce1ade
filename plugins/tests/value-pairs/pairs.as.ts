import { tally } from "@rngcrush/core/screening/weights.lib.as";

/** Replaces each number by its class, floor(number·factor / 2^40). */
export function classify(numbers: usize, length: usize, factor: f64): void {
  const whole = <u64>factor;
  for (let at = numbers; at < numbers + 4 * length; at += 4)
    store<u32>(at, <u32>((<u64>load<u32>(at) * whole) >> 40));
}

/** Counts each class with the one `lag` before it, in entry 64·earlier + later. */
export function count(classes: usize, length: usize, lag: usize, counts: usize): void {
  for (let at = classes; at < classes + 4 * length; at += 4) {
    inline.always(tally(counts, (load<u32>(at - 4 * lag) << 6) | load<u32>(at)));
  }
}
