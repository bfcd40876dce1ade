import { fieldAt } from "@rngcrush/core/bits/field.lib.as";

// The fields of the summary that `scan` brings up to date. `HEAD` is −1 until a zero has been seen.
const HEAD: usize = 0;
const LONGEST: usize = 4;
const TAIL: usize = 8;

function longestIn(field: u32): i32 {
  let run = 0;
  for (; field; field &= field >> 1) run++;
  return run;
}

function hasTwelveOnes(field: u32): bool {
  field &= field >> 1;
  field &= field >> 2;
  return (field & (field >> 4) & (field >> 8)) != 0;
}

export function scan(words: usize, length: i32, skipBits: i32, bits: i32, summary: usize): void {
  const ones = (<u32>-1) >> (32 - bits);
  let head = load<i32>(summary, HEAD);
  let longest = load<i32>(summary, LONGEST);
  let tail = load<i32>(summary, TAIL);
  for (const end = words + 4 * length; words < end; words += 4) {
    const field = fieldAt(words, skipBits, bits);
    if (field == ones) {
      tail += bits;
      continue;
    }
    const ended = tail + clz(field ^ ones) - (32 - bits);
    if (head < 0) head = ended;
    longest = max(longest, ended);
    if (longest < bits && (longest < 12 || inline.always(hasTwelveOnes(field)))) {
      longest = max(longest, inline.always(longestIn(field)));
    }
    tail = ctz(~field);
  }
  store<i32>(summary, head, HEAD);
  store<i32>(summary, max(longest, tail), LONGEST);
  store<i32>(summary, tail, TAIL);
}
