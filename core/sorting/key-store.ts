import createKernel from "./key-store.wasm.ts";

/** The most keys that are sorted or compared at once. */
const BATCH = 65536;
/** A bucket with more keys than a batch is split by this many more bits, as often as it takes. */
const SPLIT_BITS = 8;
const SPLIT_LEVELS = 64 / SPLIT_BITS;
const TABLE_BYTES = 16 * BATCH;

function layoutOf(capacity: number, bits: number) {
  // Few buckets fill fastest, but each should fit in cache. Twice as many are worth it if that saves a byte a key.
  let bucketBits = Math.min(13, bits, Math.max(1, Math.ceil(Math.log2(capacity / 20_000))));
  if ((bits - bucketBits) % 8 === 1) bucketBits++;
  const keyBytes = Math.max(1, Math.ceil((bits - bucketBits) / 8));
  const bucketCount = 2 ** bucketBits;
  const chunkBits = Math.min(12, Math.max(8, Math.floor(Math.log2((capacity * keyBytes) / bucketCount / 16))));
  const perChunk = Math.floor((2 ** chunkBits - 8) / keyBytes);
  // Every bucket in use may end in a chunk that is not full: those of the keys, their spacings and their splits.
  const chunks = Math.ceil(capacity / perChunk) + 2 * bucketCount + SPLIT_LEVELS * 2 ** SPLIT_BITS + 2;
  const headBytes = 2 ** chunkBits - perChunk * keyBytes;
  return { shift: bits - bucketBits, bucketCount, keyBytes, chunkBits, headBytes, chunks };
}

/** A batch lies at the store's `batchAt`. Its keys differ only in their low `bits`; `again` if all were seen before. */
type Visit = (count: number, bits: number, again: boolean) => void;

/**
 * Holds up to `capacity` keys below 2^`bits` and gives them back in order, or counts what repeats among them, in
 * linear time however they are spread. Each of these readings leaves the store empty, ready for new keys.
 */
export class KeyStore {
  /** What fits the 4 GiB that WebAssembly can address. */
  static readonly MAX_KEYS = 500_000_000;

  /** The most bytes that such a store takes. */
  static memory(capacity: number, bits: number): number {
    const { chunks, chunkBits } = layoutOf(capacity, bits);
    return chunks * (2 ** chunkBits + 4) + 16 * BATCH + TABLE_BYTES;
  }

  private readonly kernel = createKernel();
  private readonly layout: ReturnType<typeof layoutOf>;
  private readonly batchAt = this.kernel.allocate(8 * BATCH);
  private readonly spareAt = this.kernel.allocate(8 * BATCH);
  private readonly tableAt = this.kernel.allocate(TABLE_BYTES);
  private readonly splitsAt = this.kernel.allocate(4 * SPLIT_LEVELS * 2 ** SPLIT_BITS);
  private readonly lastKeyAt = this.kernel.allocate(8);
  private readonly keysAt: number;
  private readonly spacingsAt: number;
  private readonly linksAt: number;
  private readonly poolAt: number;
  private readonly batch: BigUint64Array;
  private readonly capacity: number;
  private size = 0;

  constructor(capacity: number, bits: number) {
    if (capacity > KeyStore.MAX_KEYS) throw new RangeError(`a KeyStore holds at most ${KeyStore.MAX_KEYS} keys`);
    this.capacity = capacity;
    const { bucketCount, chunks, chunkBits } = (this.layout = layoutOf(capacity, bits));
    const chunkBytes = 2 ** chunkBits;
    this.keysAt = this.kernel.allocate(4 * bucketCount);
    this.spacingsAt = this.kernel.allocate(4 * bucketCount);
    this.linksAt = this.kernel.allocate(4 * chunks);
    this.poolAt = Math.ceil(this.kernel.allocate((chunks + 1) * chunkBytes) / chunkBytes) * chunkBytes;
    this.batch = this.kernel.view(BigUint64Array, this.batchAt, BATCH);
  }

  add(keys: BigUint64Array): void {
    const { shift, bucketCount, chunkBits, keyBytes, headBytes } = this.layout;
    if (this.size + keys.length > this.capacity) throw new RangeError(`this KeyStore holds ${this.capacity} keys`);
    if (this.size === 0) this.kernel.call.open(this.poolAt, this.linksAt, chunkBits, keyBytes, headBytes);
    this.size += keys.length;
    for (let at = 0; at < keys.length; at += BATCH) {
      const part = keys.length <= BATCH ? keys : keys.subarray(at, at + BATCH);
      this.batch.set(part);
      this.kernel.call.put(this.batchAt, part.length, this.keysAt, shift, bucketCount);
    }
  }

  /** Hands over the keys in ascending order, at most 65,536 at a time, in an array that is then reused. */
  sorted(visit: (keys: BigUint64Array) => void): void {
    this.drain(this.keysAt, (count, bits) => {
      this.kernel.call.sort(this.batchAt, count, bits, this.spareAt, this.tableAt);
      visit(this.batch.subarray(0, count));
    });
  }

  /** How many keys equal an earlier one. */
  repeats(): number {
    return this.repeatsIn(this.keysAt);
  }

  /** How many of the spacings between neighbouring keys, on a circle of `length`, equal an earlier spacing. */
  repeatedSpacings(length: bigint): number {
    const { call } = this.kernel;
    const { shift, bucketCount } = this.layout;
    const last = this.kernel.view(BigUint64Array, this.lastKeyAt, 1);
    const keep = (at: number, count: number) => call.put(at, count, this.spacingsAt, shift, bucketCount);
    let first: bigint | undefined;
    this.drain(this.keysAt, (count, bits) => {
      call.sort(this.batchAt, count, bits, this.spareAt, this.tableAt);
      const skipped = first === undefined ? 1 : 0;
      first ??= this.batch[0];
      call.toSpacings(this.batchAt, count, this.lastKeyAt);
      keep(this.batchAt + 8 * skipped, count - skipped);
    });
    // If all keys are equal, the spacing round the circle is its whole length: too long for a key, and like no other.
    if (first !== undefined && first !== last[0]) {
      this.batch[0] = length + first;
      call.toSpacings(this.batchAt, 1, this.lastKeyAt);
      keep(this.batchAt, 1);
    }
    return this.repeatsIn(this.spacingsAt);
  }

  private repeatsIn(bucketsAt: number): number {
    let repeats = 0;
    this.drain(bucketsAt, (count, _bits, again) => {
      repeats += again
        ? count
        : count - this.kernel.call.distinct(this.batchAt, count, this.spareAt, this.tableAt);
    });
    return repeats;
  }

  private drain(bucketsAt: number, visit: Visit): void {
    const { call } = this.kernel;
    const { shift, bucketCount } = this.layout;
    const ends = this.kernel.view(Uint32Array, 0, this.linksAt / 4);
    const empty = (bucket: number, prefix: number, bits: number, splitAt: number): void => {
      let count = call.take(bucket, this.batchAt, BATCH, shift, prefix);
      if (ends[bucket / 4] === 0) return count > 0 ? visit(count, bits, false) : undefined;

      const varying = call.varyingBits(bucket, this.batchAt, count, bits);
      const rest = Math.max(0, varying - SPLIT_BITS);
      for (let again = false; count > 0; again = true) {
        if (varying === 0) visit(count, 0, again);
        else call.put(this.batchAt, count, splitAt, rest, 2 ** SPLIT_BITS);
        count = call.take(bucket, this.batchAt, BATCH, shift, prefix);
      }
      const nextAt = splitAt + 4 * 2 ** SPLIT_BITS;
      for (let part = splitAt; varying > 0 && part < nextAt; part += 4) empty(part, prefix, rest, nextAt);
    };
    for (let prefix = 0; prefix < bucketCount; prefix++)
      empty(bucketsAt + 4 * prefix, prefix, shift, this.splitsAt);
    this.size = 0;
  }
}
