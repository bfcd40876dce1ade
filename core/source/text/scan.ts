import type { Draws } from "../../plugin/generator.ts";
import { floatBounds, type Accepted } from "../check.ts";
import { CHUNK } from "../data/bytes.ts";
import { MAX_FIELD } from "../data/window.ts";
import { acceptedLayout } from "../store.ts";
import type { FieldFormat } from "./fields.ts";
import scanner from "./scan.wasm.ts";

/** Numbers in one call, which keeps it short enough for the engine to swap in faster code between calls. */
const BATCH = 2048;

/** Where a reader is in its text. */
export interface Place {
  line: number;
  field: number;
  /** In a list, since its last separator. */
  rowHasText: boolean;
  rowHasDraw: boolean;
}

export interface Scanner {
  /** Takes a copy of the text, whose positions `read` then uses. */
  load(bytes: Uint8Array, start: number, end: number): void;
  /** Reads plain numbers from `from` into the block at `at`, and moves `place` on. */
  read(from: number, block: Draws, at: number, place: Place): { stop: number; count: number };
}

export function createScanner(format: FieldFormat, accepted: Accepted, kinds: Uint8Array): Scanner {
  const kernel = scanner();
  const sizes = [256, 8 * 23, 4 * 5, 8 * BATCH, MAX_FIELD + 2 * CHUNK];
  const [kindsAt, powersAt, stateAt, outAt, textAt] = sizes.map((size) => kernel.allocate(size));
  kernel.view(Uint8Array, kindsAt, 256).set(kinds);
  kernel
    .view(Float64Array, powersAt, 23)
    .forEach((_, exponent, powers) => (powers[exponent] = Number(`1e${exponent}`)));
  const { table, ignored = -1, separator, mark, radix } = format;
  kernel.call.setTables(kindsAt, powersAt);
  kernel.call.setLayout(
    table?.column ?? -1,
    table?.columns ?? 0,
    ignored,
    separator ? 1 : 0,
    mark.charCodeAt(0),
    radix,
  );
  const { width } = acceptedLayout(accepted);
  if (accepted.kind !== "integer") kernel.call.acceptFloats(...floatBounds(accepted));
  else {
    const { low, size } = accepted;
    const fits = low < 0n ? low >= -(2n ** 63n) && low + size <= 2n ** 63n : width <= 2;
    if (fits) kernel.call.acceptIntegers(width, low, size - 1n, low < 0n ? 1 : 0);
  }
  const text = kernel.view(Uint8Array, textAt, sizes[4]);
  const state = kernel.view(Int32Array, stateAt, 5);
  const out =
    accepted.kind === "integer"
      ? kernel.view(Uint32Array, outAt, 2 * BATCH)
      : kernel.view(Float64Array, outAt, BATCH);
  let endAt = textAt;
  return {
    load(bytes, start, end) {
      text.set(bytes.subarray(start, end + 1), start);
      endAt = textAt + end;
    },
    read(from, block, at, place) {
      state[0] = place.field;
      state[1] = +place.rowHasText;
      state[2] = +place.rowHasDraw;
      const room = Math.min(BATCH, (block.length - at) / width);
      const stop = kernel.call.scan(textAt + from, endAt, outAt, room, stateAt) - textAt;
      const count = state[4];
      if (count > 0) block.set(out.subarray(0, count * width), at);
      place.field = state[0];
      place.rowHasText = state[1] !== 0;
      place.rowHasDraw = state[2] !== 0;
      place.line += state[3];
      return { stop, count };
    },
  };
}
