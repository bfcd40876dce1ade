import { Landmark } from "./landmark.ts";
import { longestRecurrence } from "./suffix.ts";

/** Matching values that settle a cycle before the data ends. */
export const PROOF = 4096;

export interface Cycle {
  length: number;
  /** How many values come before the cycle; an upper bound unless `exact`. */
  tail: number;
  exact: boolean;
  /** Values that were seen to repeat. */
  matched: number;
  /** The last of them. */
  value: number;
}

/**
 * Finds a cycle in one pass. The first `capacity` values are kept and searched exactly. After them it watches for
 * two stretches to come again: the last that was kept, and one that moves on as the length doubles (Brent's method).
 * A cycle found that way is followed round once more, against the kept values, to learn where it began.
 */
export class CycleFinder {
  read = 0;
  settled = false;
  cycle?: Cycle;

  private readonly history: Float64Array;
  private readonly recent = new Float64Array(PROOF);
  private readonly landmarks: Landmark[] = [];
  private checkpoint: number;
  /** While a cycle is followed round: where that ends, and how many kept values are known to come before it. */
  private lap?: { end: number; before: number };

  constructor(capacity: number) {
    this.history = new Float64Array(capacity);
    this.checkpoint = Math.min(capacity, 4 * PROOF);
  }

  /** The first values of the stream. */
  get kept(): Float64Array {
    return this.history.subarray(0, this.read);
  }

  /** Takes values up to the next point of interest, and returns how many. */
  take(values: Float64Array): number {
    if (this.cycle && this.lap)
      return this.follow(values.subarray(0, this.lap.end - this.read), this.cycle, this.lap);
    const block = values.subarray(0, this.checkpoint - this.read);
    return this.read < this.history.length ? this.keep(block) : this.watch(block);
  }

  /** The best recurrence that lasts to the end of the kept values, however short. */
  searchKept(): Cycle {
    const { tail, cycle, matched } = longestRecurrence(this.kept);
    return { length: cycle, tail, exact: true, matched, value: this.kept[this.kept.length - 1] };
  }

  private keep(block: Float64Array): number {
    this.history.set(block, this.read);
    this.read += block.length;
    if (this.read < this.checkpoint) return block.length;
    const found = this.searchKept();
    const isFull = this.read === this.history.length;
    if (found.matched >= PROOF) [this.cycle, this.settled] = [found, true];
    else if (isFull) this.landmarks.push(new Landmark(this.history.subarray(-PROOF), this.read));
    this.checkpoint = isFull ? 2 * this.read : Math.min(this.history.length, 4 * this.read);
    return block.length;
  }

  private watch(block: Float64Array): number {
    const [sighting] = this.landmarks
      .map((landmark) => ({ end: landmark.end, used: landmark.find(block) }))
      .filter(({ used }) => used > 0)
      .sort((a, b) => a.used - b.used);
    if (sighting) {
      this.read += sighting.used;
      const length = this.read - sighting.end;
      const tail = Math.max(0, sighting.end - PROOF);
      this.cycle = { length, tail, exact: false, matched: PROOF, value: block[sighting.used - 1] };
      this.lap = { end: this.read + length, before: 0 };
      return sighting.used;
    }
    const lead = this.checkpoint - PROOF - this.read;
    if (block.length > lead) this.recent.set(block.subarray(Math.max(0, lead)), Math.max(0, -lead));
    this.read += block.length;
    if (this.read === this.checkpoint) {
      this.landmarks[1] = new Landmark(this.recent, this.read);
      this.checkpoint *= 2;
    }
    return block.length;
  }

  private follow(block: Float64Array, cycle: Cycle, lap: { end: number; before: number }): number {
    const { history } = this;
    for (let i = 0, phase = this.read % cycle.length; i < block.length; i++) {
      for (let at = phase; at < history.length; at += cycle.length) {
        if (at >= lap.before && history[at] !== block[i]) lap.before = at + 1;
      }
      if (++phase === cycle.length) phase = 0;
    }
    this.read += block.length;
    this.settled = this.read === lap.end;
    // A few matches at the end of the history could be chance.
    if (this.settled && lap.before <= history.length - PROOF)
      this.cycle = { ...cycle, tail: lap.before, exact: true };
    return block.length;
  }
}
