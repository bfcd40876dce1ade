import { MAX_BLOCK } from "../plugin/test.ts";
import { andersonDarlingStatistic } from "../stats/anderson-darling.ts";
import type { Statistic } from "../stats/statistic.ts";
import { KeyStore } from "./key-store.ts";
import createKernel from "./uniform-sample.wasm.ts";

const ROOM = 4 * MAX_BLOCK;

/** A large sample is rounded so that a key takes three bytes. That moves A² by about 10^−9. */
function keyBits(size: number): number {
  return size < 1e6 ? 52 : size < 6e6 ? 33 : 36;
}

/** A sample of numbers that should be uniform on [0, 1], too large for `andersonDarling` to sort quickly. */
export class UniformSample {
  /** The most bytes that a sample of this size takes. */
  static memory(size: number): number {
    return KeyStore.memory(size, keyBits(size)) + 8 * ROOM;
  }

  private readonly kernel = createKernel();
  private readonly at = this.kernel.allocate(8 * ROOM);
  private readonly numbers = this.kernel.view(Float64Array, this.at, ROOM);
  private readonly keys = this.kernel.view(BigUint64Array, this.at, ROOM);
  private readonly store: KeyStore;
  private readonly lastKey: number;
  private size = 0;

  constructor(capacity: number) {
    this.store = new KeyStore(capacity, keyBits(capacity));
    this.lastKey = 2 ** keyBits(capacity) - 1;
  }

  /** At most `MAX_BLOCK` numbers at a time. */
  add(numbers: Float64Array): void {
    this.numbers.set(numbers);
    this.kernel.call.toKeys(this.at, numbers.length, this.lastKey);
    this.store.add(this.keys.subarray(0, numbers.length));
    this.size += numbers.length;
  }

  /** The Anderson–Darling statistic of what was added. It leaves the sample empty. */
  andersonDarling(): Statistic {
    const { size } = this;
    let [sum, before] = [0, 0];
    this.store.sorted((keys) => {
      this.keys.set(keys);
      sum = this.kernel.call.addTerms(this.at, keys.length, this.lastKey, before, size, sum);
      before += keys.length;
    });
    this.size = 0;
    return andersonDarlingStatistic(-size - sum / size, size);
  }
}
