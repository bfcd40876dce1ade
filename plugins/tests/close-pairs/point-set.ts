import { bitsBelow, KeyStore } from "@rngcrush/core";
import createKernel from "./grid.wasm.ts";
import { firstPlan, planGrid, type Plan, type Sizes } from "./plan.ts";

/** The most pairs that one sweep lists, and the most entries that it handles at once. */
const ROOM = 65536;
const ENTRY_BATCH = 16384;

export interface Sweep {
  /** Ascending, one for each pair found. */
  distances: Uint32Array;
  /** False if the points crowd so that the sweep gave up: there may be more pairs. */
  complete: boolean;
}

function storeShape(sizes: Sizes) {
  const maxEntries = firstPlan(sizes).entries + 1;
  const indexBits = bitsBelow(sizes.samples);
  return {
    maxEntries,
    indexBits,
    keyBits: 2 * indexBits + 7,
    capacity: Math.ceil(1.02 * maxEntries * sizes.samples) + ROOM,
  };
}

/** The points of one replication. */
export class PointSet {
  static memory(sizes: Sizes): number {
    const { capacity, keyBits } = storeShape(sizes);
    return 4 * sizes.samples * sizes.dimensions + KeyStore.memory(capacity, keyBits) + 200 * ROOM;
  }

  private readonly kernel = createKernel();
  private readonly groupAt = this.kernel.allocate(4 * ROOM);
  private readonly foundAt = this.kernel.allocate(8 * ROOM);
  private readonly entriesAt = this.kernel.allocate(8 * ROOM);
  private readonly pointsAt: number;
  private readonly sizes: Sizes;
  private readonly shape: ReturnType<typeof storeShape>;
  private readonly store: KeyStore;
  private coordinates = 0;

  constructor(sizes: Sizes) {
    this.sizes = sizes;
    this.shape = storeShape(sizes);
    this.store = new KeyStore(this.shape.capacity, this.shape.keyBits);
    this.pointsAt = this.kernel.allocate(4 * sizes.samples * sizes.dimensions);
  }

  add(words: Uint32Array, skipBits: number): void {
    const at = this.pointsAt + 4 * this.coordinates;
    this.kernel.view(Uint32Array, at, words.length).set(words);
    if (skipBits) this.kernel.call.shiftLeft(at, words.length, skipBits);
    this.coordinates += words.length;
  }

  clear(): void {
    this.coordinates = 0;
  }

  plan(radius: number): Plan {
    return planGrid(radius, this.sizes, this.shape.maxEntries);
  }

  /** The pairs at most `radius` apart. */
  sweep(radius: number): Sweep {
    const { call } = this.kernel;
    const { samples, dimensions } = this.sizes;
    const { capacity, indexBits, keyBits } = this.shape;
    const { axes, side, comparisons } = this.plan(radius);
    const entries = this.kernel.view(BigUint64Array, this.entriesAt, ROOM);
    call.begin(this.pointsAt, dimensions, indexBits, radius, (8 * comparisons + 50) * samples + 1e6);

    let [entered, count] = [0, 0];
    while ((count = call.enter(samples, axes, side, keyBits, this.entriesAt, ENTRY_BATCH)) > 0) {
      if ((entered += count) > capacity) break;
      this.store.add(entries.subarray(0, count));
    }
    let going = true;
    this.store.sorted((batch) => {
      if (!going) return;
      entries.set(batch);
      going = call.compare(this.entriesAt, batch.length, this.groupAt, this.foundAt, ROOM) !== 0;
    });
    return { distances: this.distinctDistances(), complete: going && entered <= capacity };
  }

  /** A pair may have met in several cells. */
  private distinctDistances(): Uint32Array {
    const { call } = this.kernel;
    const pairs = this.kernel.view(BigUint64Array, this.foundAt, call.pairsFound()).sort();
    return this.kernel
      .view(Uint32Array, this.foundAt, call.toDistances(this.foundAt, pairs.length))
      .sort()
      .slice();
  }
}
