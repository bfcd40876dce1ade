import { DIGITS, readDigits } from "@rngcrush/core/bits/digits.lib.as";
import { count } from "@rngcrush/core/bits/tally.lib.as";

// A set of values is 64 bits, so the values are taken in suits of 64. For each suit: the bit of each digit, or none.
const SUIT_BYTES = 256 * 8;
const CARDS = memory.data(4 * SUIT_BYTES, 64);

export function prepare(divisions: i32): void {
  for (let digit = 0; digit < divisions; digit++) {
    store<u64>((digit >> 6) * SUIT_BYTES + 8 * digit, (<u64>1) << digit, CARDS);
  }
}

function card(suit: usize, digit: u32): u64 {
  return load<u64>(suit + 8 * digit, CARDS);
}

function distinctInSuit(suit: usize, at: usize, end: usize): i32 {
  let seen: u64 = 0;
  for (; at + 8 <= end; at += 8) {
    seen |= card(suit, load<u8>(at)) | card(suit, load<u8>(at, 1));
    seen |= card(suit, load<u8>(at, 2)) | card(suit, load<u8>(at, 3));
    seen |= card(suit, load<u8>(at, 4)) | card(suit, load<u8>(at, 5));
    seen |= card(suit, load<u8>(at, 6)) | card(suit, load<u8>(at, 7));
  }
  for (; at < end; at++) seen |= card(suit, load<u8>(at));
  return <i32>popcnt(seen);
}

/** Counts each hand of the block under its number of distinct values. */
export function deal(words: usize, length: i32, skipBits: i32, divisions: i32, handSize: i32, hands: usize): void {
  readDigits(words, length, skipBits, divisions);
  for (let at = DIGITS; at < DIGITS + length; at += handSize) {
    let distinct = inline.always(distinctInSuit(0, at, at + handSize));
    for (let suit = 1; 64 * suit < divisions; suit++) {
      distinct += inline.always(distinctInSuit(suit * SUIT_BYTES, at, at + handSize));
    }
    count(hands, distinct);
  }
}
