const MULTIPLIER = 0x9e3779b1 | 0;

/** Short runs of a stream, kept at even spacing, and a way to find them again. */
export class Marks {
  count = 0;
  private readonly size: number;
  private readonly runs: Int32Array;
  /** A chained hash table of marks, numbered from 1, the latest first. */
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly shift: number;

  /** Room for `capacity` runs of `size` numbers. */
  constructor(capacity: number, size: number) {
    this.size = size;
    this.runs = new Int32Array(capacity * size);
    this.shift = Math.clz32(capacity) - 1;
    this.heads = new Int32Array(2 ** (32 - this.shift));
    this.next = new Int32Array(capacity + 1);
  }

  add(run: Int32Array): void {
    let hash = 0;
    for (let i = 0; i < this.size; i++) {
      this.runs[this.count * this.size + i] = run[i];
      hash = Math.imul(hash + run[i], MULTIPLIER);
    }
    this.next[++this.count] = this.heads[hash >>> this.shift];
    this.heads[hash >>> this.shift] = this.count;
  }

  run(mark: number): Int32Array {
    return this.runs.subarray(mark * this.size, (mark + 1) * this.size);
  }

  occursAt(mark: number, numbers: Int32Array, at: number): boolean {
    const { runs, size } = this;
    for (let i = 0; i < size; i++) if (runs[mark * size + i] !== numbers[at + i]) return false;
    return true;
  }

  /** The latest mark that occurs in `numbers` after their first place, and where it first does. */
  find(numbers: Int32Array): { mark: number; at: number } | undefined {
    const { size, heads, next, shift } = this;
    let [hash, oldest] = [0, 1];
    for (let i = 0; i < size; i++) {
      hash = Math.imul(hash + numbers[i], MULTIPLIER);
      oldest = Math.imul(oldest, MULTIPLIER);
    }
    let [latest, where] = [0, 0];
    for (let at = 1; at + size <= numbers.length; at++) {
      hash = Math.imul(hash - Math.imul(oldest, numbers[at - 1]) + numbers[at + size - 1], MULTIPLIER);
      for (let entry = heads[hash >>> shift]; entry > latest; entry = next[entry]) {
        if (!this.occursAt(entry - 1, numbers, at)) continue;
        latest = entry;
        where = at;
      }
    }
    return latest ? { mark: latest - 1, at: where } : undefined;
  }
}
