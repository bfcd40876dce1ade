// The phrases seen so far form a binary trie, which on random bits is nearly full to one depth and ends a little
// below it. Down to `depth` it is therefore kept without pointers, in tiers of five levels: one 64-bit word holds the
// 62 nodes below each prefix. The few deeper nodes are linked.
import { fieldAt } from "@rngcrush/core/bits/field.lib.as";

const LEVELS = 5;
/** For each five bits, the nodes on their path through a word. */
const PATHS = memory.data(8 * 32, 64);
/** Where each tier starts. */
const TIERS = memory.data(4 * 8, 16);

let depth = 0;
/** Zeros thought of as standing before every phrase, so that `depth` ends with a tier. */
let padding = 0;
/** For each word of the last tier, the linked node that stands for its prefix. */
let roots: usize = 0;
let nextNode: usize = 0;

/** The bits not yet parsed lie from `position` to `filled`, in words of 32 with the first bit highest. */
let text: usize = 0;
let position = 0;
let filled = 0;
let phrases = 0;

/** Takes `dense` for the tiers and the roots, which must be zeroed, and `nodes` for the rest. */
export function begin(levels: i32, dense: usize, nodes: usize, buffer: usize): void {
  depth = levels;
  padding = (LEVELS - (depth % LEVELS)) % LEVELS;
  for (let path = 0; path < 32; path++) {
    let mask: u64 = 0;
    for (let level = 0; level < LEVELS; level++) mask |= (<u64>1) << ((32 | path) >> level);
    store<u64>(8 * path, mask, PATHS);
  }
  for (let level = 1; level <= padding; level++) store<u64>(dense, load<u64>(dense) | ((<u64>1) << (1 << level)));
  for (let above = 0; above < depth + padding; above += LEVELS) {
    store<u32>(4 * (above / LEVELS), dense, TIERS);
    dense += 8 << max(0, above - padding);
  }
  roots = dense;
  nextNode = nodes;
  text = buffer;
  position = filled = phrases = 0;
}

/** At least 33 bits from here, the first highest. */
function bitsAt(at: i32): u64 {
  return rotl<u64>(load<u64>(text + 4 * (at >> 5)), 32) << (at & 31);
}

function link(slot: usize): usize {
  store<u64>(nextNode, 0);
  store<u32>(slot, nextNode);
  nextNode += 8;
  return nextNode - 8;
}

/** As `addPhrase`, where the tiers know all of the first `depth` bits. */
function addLongPhrase(start: i32): i32 {
  let length = depth - LEVELS;
  let slot = roots + 4 * <usize>(bitsAt(start) >> (64 - length));
  for (; ; length++) {
    let node: usize = load<u32>(slot);
    if (node == 0) {
      node = link(slot);
      if (length > depth) break;
    }
    slot = node + 4 * <usize>(bitsAt(start + length) >> 63);
  }
  return length;
}

/** Adds the shortest string from here that is not yet a phrase, and returns its length. */
function addPhrase(start: i32): i32 {
  const levels = depth + padding;
  const bits = bitsAt(start) >> (64 - depth);
  let known = 0;
  for (let below = levels - LEVELS, tier: usize = 0; below >= 0; below -= LEVELS, tier += 4) {
    const path = <u32>(bits >> below);
    const word = load<u64>(load<u32>(tier, TIERS) + 8 * (path >> LEVELS));
    known += <i32>popcnt(word & load<u64>(8 * (path & 31), PATHS));
  }
  if (known == levels) return addLongPhrase(start);
  const tier = <u32>known / LEVELS;
  const level = known + 1 - LEVELS * tier;
  const phrase = <u32>(bits >> (levels - known - 1));
  const word = load<u32>(4 * tier, TIERS) + 8 * (phrase >> level);
  store<u64>(word, load<u64>(word) | ((<u64>1) << ((1 << level) | (phrase & ((1 << level) - 1)))));
  return known + 1 - padding;
}

/** Drops the bits that are parsed, and appends those of these words. */
export function append(words: usize, length: i32, skipBits: i32, bits: i32): void {
  const dropped = position >> 5;
  memory.copy(text, text + 4 * dropped, 4 * ((filled >> 5) - dropped + 1));
  position &= 31;
  filled -= 32 * dropped;
  let out = text + 4 * (filled >> 5);
  let held = filled & 31;
  let pending = (<u64>load<u32>(out)) >> (32 - held);
  for (const end = words + 4 * length; words < end; words += 4) {
    pending = (pending << bits) | fieldAt(words, skipBits, bits);
    held += bits;
    store<u32>(out, <u32>((pending << (64 - held)) >> 32));
    out += 4 * (held >> 5);
    held &= 31;
  }
  store<u32>(out, <u32>(pending << (32 - held)));
  filled += length * bits;
}

/** Parses until at most `margin` bits are left. */
export function parse(margin: i32): void {
  let at = position;
  let found = phrases;
  for (const end = filled - margin; at < end; found++) at += inline.always(addPhrase(at));
  position = at;
  phrases = found;
}

/** Parses the rest but for `excess` bits, and returns the number of phrases. */
export function finish(excess: i32): i32 {
  const end = filled - excess;
  while (position < end) {
    const length = addPhrase(position);
    const rest = end - position;
    if (length > rest) {
      // An unfinished phrase counts if a longer one starts with it: with the bit after the end, or with the other.
      const word = text + 4 * (end >> 5);
      store<u32>(word, load<u32>(word) ^ ((<u32>1) << (31 - (end & 31))));
      return phrases + i32(length > rest + 1 || addPhrase(position) > rest + 1);
    }
    position += length;
    phrases++;
  }
  return phrases;
}
