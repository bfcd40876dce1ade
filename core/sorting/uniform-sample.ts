import { MAX_BLOCK } from "../plugin/test.ts";
import { andersonDarlingStatistic } from "../stats/anderson-darling.ts";
import type { Statistic } from "../stats/statistic.ts";
import { KeyStore } from "./key-store.ts";
import createKernel from "./uniform-sample.wasm.ts";

const ROOM = 4 * MAX_BLOCK;

/** A law whose distribution function, or its complement, is smooth from `from` to `to` and as good as flat outside. */
export interface SmoothLaw {
  from: number;
  to: number;
  uniform(x: number): number;
}

/** A large sample is rounded so that a key takes three bytes or so. That moves A² by about 10^−9. */
function keyBits(size: number): number {
  return size < 1e6 ? 52 : 32;
}

/** An error in the law moves A² by about √n times as much, and that of a cubic falls as its step to the fourth. */
function piecesFor(size: number): number {
  return Math.ceil(1024 * size ** (1 / 8));
}

/** For each step, the cubic through the four nearest nodes, in powers of the fraction of the step. */
function fillCubics(cubics: Float64Array, { from, to, uniform }: SmoothLaw): void {
  const pieces = cubics.length / 4;
  const nodes = Float64Array.from({ length: pieces + 1 }, (_, i) => uniform(from + ((to - from) * i) / pieces));
  for (let piece = 0; piece < pieces; piece++) {
    const i = Math.min(pieces - 2, Math.max(1, piece));
    const third = (nodes[i + 2] - nodes[i - 1]) / 6 - (nodes[i + 1] - nodes[i]) / 2;
    const second = (nodes[i + 1] + nodes[i - 1]) / 2 - nodes[i] + 3 * third * (piece - i);
    cubics[4 * piece] = nodes[piece];
    cubics[4 * piece + 1] = nodes[piece + 1] - nodes[piece] - second - third;
    cubics[4 * piece + 2] = second;
    cubics[4 * piece + 3] = third;
  }
}

/**
 * A sample too large for `andersonDarling` to sort quickly. Its numbers should be uniform on [0, 1], or follow the
 * given law, which makes them so.
 */
export class UniformSample {
  /** The most bytes that a sample of this size takes. */
  static memory(size: number): number {
    return KeyStore.memory(size, keyBits(size)) + 8 * ROOM + 40 * piecesFor(size);
  }

  private readonly kernel = createKernel();
  private readonly at = this.kernel.allocate(8 * ROOM);
  private readonly numbers: Float64Array;
  private readonly keys: BigUint64Array;
  private readonly store: KeyStore;
  private readonly lastKey: number;
  private readonly makeUniform?: (count: number) => void;
  private size = 0;

  constructor(capacity: number, law?: SmoothLaw) {
    const { kernel, at } = this;
    this.store = new KeyStore(capacity, keyBits(capacity));
    this.lastKey = 2 ** keyBits(capacity) - 1;
    if (law) {
      const pieces = piecesFor(capacity);
      const cubicsAt = kernel.allocate(32 * pieces);
      const perStep = pieces / (law.to - law.from);
      fillCubics(kernel.view(Float64Array, cubicsAt, 4 * pieces), law);
      this.makeUniform = (count) => kernel.call.interpolate(at, count, law.from, perStep, pieces, cubicsAt);
    }
    this.numbers = kernel.view(Float64Array, at, ROOM);
    this.keys = kernel.view(BigUint64Array, at, ROOM);
  }

  /** At most `MAX_BLOCK` numbers at a time. */
  add(numbers: Float64Array): void {
    this.numbers.set(numbers);
    this.makeUniform?.(numbers.length);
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
