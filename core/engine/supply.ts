import type { Draws } from "../plugin/generator.ts";
import { MAX_BLOCK } from "../plugin/test.ts";
import { allocateDraws } from "../source/domain.ts";
import type { DrawReader, Layout } from "../source/types.ts";
import { READING_SOURCE, type Activity } from "./activity.ts";
import type { Ring } from "./ring.ts";

/** Gives the next block of at most MAX_BLOCK draws, good until the next call; an empty one at the end. */
export type Supply = () => Draws;

export function readerSupply(reader: DrawReader, layout: Layout, start: number, activity: Activity): Supply {
  const block = allocateDraws(layout, MAX_BLOCK);
  let ended = false;
  const next = () => {
    activity.enter(READING_SOURCE);
    const length = ended ? 0 : reader.read(block);
    ended = length < block.length;
    return ended ? block.subarray(0, length) : block;
  };
  if (start > 0 && reader.skip) reader.skip(start);
  else for (let skipped = 0; skipped < start && !ended; skipped += MAX_BLOCK) next();
  return next;
}

/** Copies out of the ring once, because every later copy from shared memory would be a slow one. */
export function ringSupply(ring: Ring, reader: number): Supply {
  const block = allocateDraws(ring.memory.layout, MAX_BLOCK);
  let slot: Draws = block.subarray(0, 0);
  return () => {
    if (slot.length === 0) slot = ring.take(reader) ?? slot;
    const length = Math.min(slot.length, block.length);
    block.set(slot.subarray(0, length));
    slot = slot.subarray(length);
    return length < block.length ? block.subarray(0, length) : block;
  };
}
