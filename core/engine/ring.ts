import type { Draws } from "../plugin/generator.ts";
import { MAX_BLOCK } from "../plugin/test.ts";
import type { Layout } from "../source/types.ts";

/** Draws in one slot. A later wave or round starts at a multiple of this, on every kind of source. */
export const SLOT_DRAWS = 4 * MAX_BLOCK;
const SLOTS = 32;

// The header's cells. Each reader has two more: the next slot that it will take, and whether it is reading.
const WRITTEN = 0;
const ENDED = 1;
const LAST_LENGTH = 2;
const NEWS_FOR_READERS = 3;
const NEWS_FOR_WRITER = 4;
const READERS = 5;

export interface RingMemory {
  header: Int32Array;
  data: SharedArrayBuffer;
  layout: Layout;
}

/** One writer's draws, for several threads that each read all of them. The writer waits for the slowest. */
export class Ring {
  readonly memory: RingMemory;
  private readonly header: Int32Array;
  private readonly slots: Draws[];

  static create(layout: Layout, readers: number): Ring {
    const header = new Int32Array(new SharedArrayBuffer(4 * (READERS + 2 * readers)));
    const data = new SharedArrayBuffer(SLOTS * SLOT_DRAWS * layout.width * (layout.type === "f64" ? 8 : 4));
    return new Ring({ header, data, layout });
  }

  constructor(memory: RingMemory) {
    this.memory = memory;
    this.header = memory.header;
    const all = memory.layout.type === "f64" ? new Float64Array(memory.data) : new Uint32Array(memory.data);
    const length = all.length / SLOTS;
    this.slots = Array.from({ length: SLOTS }, (_, i) => all.subarray(i * length, (i + 1) * length));
  }

  private get(cell: number): number {
    return Atomics.load(this.header, cell);
  }

  private announce(cell: number): void {
    Atomics.add(this.header, cell, 1);
    Atomics.notify(this.header, cell);
  }

  /** The first slot that no reader has taken. */
  get frontier(): number {
    let furthest = 0;
    for (let cell = READERS; cell < this.header.length; cell += 2) furthest = Math.max(furthest, this.get(cell));
    return furthest;
  }

  get ended(): boolean {
    return this.get(ENDED) === 1;
  }

  /** Starts a reader at the frontier. All readers of a wave must join before any of them reads. */
  join(reader: number): void {
    Atomics.store(this.header, READERS + 2 * reader, this.frontier);
    Atomics.store(this.header, READERS + 2 * reader + 1, 1);
  }

  leave(reader: number): void {
    Atomics.store(this.header, READERS + 2 * reader + 1, 0);
    this.announce(NEWS_FOR_WRITER);
  }

  /** Waits for the reader's next slot, which stays its own until it asks again. Undefined at the end. */
  take(reader: number): Draws | undefined {
    const next = this.get(READERS + 2 * reader);
    for (;;) {
      const news = this.get(NEWS_FOR_READERS);
      const ended = this.ended;
      if (next < this.get(WRITTEN)) break;
      if (ended && this.get(LAST_LENGTH) === 0) return undefined;
      if (ended && next > this.get(WRITTEN)) return undefined;
      if (ended) {
        Atomics.store(this.header, READERS + 2 * reader, next + 1);
        return this.slots[next % SLOTS].subarray(0, this.get(LAST_LENGTH));
      }
      Atomics.wait(this.header, NEWS_FOR_READERS, news);
    }
    Atomics.store(this.header, READERS + 2 * reader, next + 1);
    // Waking the writer is dear, so it is left asleep until there is a good stretch to fill.
    if (next % (SLOTS / 4) === 0) this.announce(NEWS_FOR_WRITER);
    return this.slots[next % SLOTS];
  }

  /** The slot to fill next; or, when the ring is full, the value to wait on. */
  vacancy(): Draws | number {
    const news = this.get(NEWS_FOR_WRITER);
    let slowest = this.frontier;
    for (let cell = READERS; cell < this.header.length; cell += 2) {
      if (this.get(cell + 1) === 1) slowest = Math.min(slowest, this.get(cell));
    }
    const written = this.get(WRITTEN);
    return written < slowest - 1 + SLOTS ? this.slots[written % SLOTS] : news;
  }

  waitForVacancy(news: number): void {
    Atomics.wait(this.header, NEWS_FOR_WRITER, news);
  }

  async vacancyMayExist(news: number): Promise<void> {
    await Atomics.waitAsync(this.header, NEWS_FOR_WRITER, news).value;
  }

  /** Hands over the slot just filled. One that is not full ends the stream. */
  publish(length: number): void {
    if (this.ended) return;
    if (length === this.slots[0].length) {
      Atomics.add(this.header, WRITTEN, 1);
    } else {
      Atomics.store(this.header, LAST_LENGTH, length);
      Atomics.store(this.header, ENDED, 1);
      this.announce(NEWS_FOR_WRITER);
    }
    this.announce(NEWS_FOR_READERS);
  }
}
