import { InputError } from "../errors.ts";
import { formatCount } from "../format.ts";
import { parseInteger } from "../integer.ts";

export type Whole = number | bigint | string;

/** Where in a seed's sequence to start. */
export interface Position {
  /** Draws to pass over, from the start of the stream. */
  skip?: Whole;
  /** Stream K, counted from 0, starts K stream lengths in. */
  stream?: Whole;
  /** Draws in each stream. */
  streamLength?: Whole;
}

/** The longest way that is walked, for a generator that cannot jump: about a minute's worth. */
const MAX_WALK = 1n << 34n;

export function parseCount(given: Whole, what: string): bigint {
  const count = parseInteger(given, what);
  if (count < 0n) throw new InputError(`${what} must be 0 or more (got ${given})`);
  if (count >> 512n) throw new InputError(`${what} must be below 2^512`);
  return count;
}

export function offsetOf({ skip = 0, stream, streamLength }: Position): bigint {
  const within = parseCount(skip, "skip");
  if (stream === undefined) return within;
  const length = parseCount(streamLength ?? 0, "streamLength");
  if (length === 0n) throw new InputError("stream needs a streamLength of 1 or more: the draws in each stream");
  return parseCount(stream, "stream") * length + within;
}

export function refuseLongWalk(id: string, draws: bigint): void {
  if (draws <= MAX_WALK) return;
  throw new InputError(
    `${id} cannot jump ahead, and ${formatCount(draws)} draws are too many to discard (at most 2^34): use another seed instead`,
  );
}
