import { MAX_BLOCK } from "@rngcrush/core";

/** Keeps the first of every `step` words, from blocks cut anywhere, and gives them in whole groups. */
export function decimator(step: number, groupSize: number): (words: Uint32Array) => Uint32Array {
  const kept = new Uint32Array(MAX_BLOCK);
  let [next, count, given] = [0, 0, 0];
  return (words) => {
    kept.copyWithin(0, given, count);
    let length = count - given;
    let at = next;
    for (; at < words.length; at += step) kept[length++] = words[at];
    next = at - words.length;
    count = length;
    given = count - (count % groupSize);
    return kept.subarray(0, given);
  };
}
