import { tally } from "@rngcrush/core/screening/weights.lib.as";

// Three tables of 4,096 slots. A zero entry is empty everywhere but in slot 0, the only one where 0 belongs.
/** The latest value of each slot, and above it its position. */
const RECENT = memory.data(8 * 4096, 16);
/** Values whose every later visit is counted, and those counts. */
const WATCHED = memory.data(4 * 4096, 16);
const VISITS = memory.data(4 * 4096, 16);

function slotOf(value: u32): u32 {
  return (value * 0x9e3779b1) >> 20;
}

/** Starts to watch a value, unless its slot is taken. Returns the slot. */
export function watch(value: u32): u32 {
  const slot = inline.always(slotOf(value));
  if (slot != 0 && load<u32>(4 * slot, WATCHED) == 0) store<u32>(4 * slot, value, WATCHED);
  return slot;
}

/** The address of the 4,096 watched values. */
export function watchedAt(): usize {
  return WATCHED;
}

export function visitsAt(): usize {
  return VISITS;
}

/** Counts, by lag up to `longest`, the values that are still in the table when they come again, and watches them. */
export function scan(values: usize, length: u32, position: u32, echoes: usize, longest: u32): void {
  let stamp = (<u64>position) << 32;
  for (const end = values + 4 * length; values < end; values += 4) {
    const value = load<u32>(values);
    const slot = inline.always(slotOf(value));
    const recent = load<u64>(8 * slot, RECENT);
    stamp += (<u64>1) << 32;
    store<u64>(8 * slot, stamp | value, RECENT);
    if (load<u32>(4 * slot, WATCHED) == value) inline.always(tally(VISITS, slot));
    if (<u32>recent != value || recent == 0) continue;
    inline.always(tally(echoes, min(<u32>(stamp >> 32) - <u32>(recent >> 32), longest)));
    inline.always(watch(value));
  }
}
