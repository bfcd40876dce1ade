import reducer from "./reduce.wasm.ts";

/**
 * Whole weights c that keep Σ c[i]·y[n + i] near 0 modulo 2^32 at every n added so far, as a reduced lattice. A row is
 * the weights, then the sum at each n, in units of `unit`. The exact LLL in core would take seconds here.
 */
export class RelationLattice {
  private readonly kernel = reducer();
  private readonly terms: number;
  private readonly unit: number;
  private readonly room: number;
  /** The kernel's whole memory. */
  private readonly numbers: Float64Array;
  /** The address of each row, in order. Unused rows come last. */
  private readonly basis: Uint32Array;
  private size: number;

  constructor(terms: number, equations: number, unit: number) {
    const { kernel } = this;
    this.terms = this.size = terms;
    this.unit = unit;
    const room = (this.room = 2 * Math.ceil((terms + equations) / 2));
    const [basisAt, rowsAt] = [kernel.allocate(4 * room), kernel.allocate(24 * room * room)];
    this.numbers = kernel.view(Float64Array, 0, rowsAt / 8 + 3 * room * room);
    this.basis = kernel.view(Uint32Array, basisAt, room);
    for (let k = 0; k < room; k++) this.basis[k] = rowsAt + 24 * room * k;
    for (let k = 0; k < terms; k++) this.numbers[this.basis[k] / 8 + k] = 1;
  }

  /** The weights of the first `count` rows, which are about the shortest. */
  weights(count: number): Int32Array[] {
    const rows = Array.from(this.basis.subarray(0, Math.min(count, this.size)));
    return rows.map((address) => new Int32Array(this.numbers.subarray(address / 8, address / 8 + this.terms)));
  }

  add(y: Int32Array, n: number): void {
    const { basis, numbers, terms, unit } = this;
    const column = this.size++;
    for (let k = 0; k < column; k++) {
      const row = basis[k] / 8;
      let sum = 0;
      for (let i = 0; i < terms; i++) sum = (sum + Math.imul(numbers[row + i], y[n + i])) | 0;
      numbers[row + column] = sum / unit;
    }
    // With the modulus in front, the other rows keep the well-conditioned coordinates that they had.
    const modulus = basis[column];
    numbers[modulus / 8 + column] = 2 ** 32 / unit;
    basis.copyWithin(1, 0, column)[0] = modulus;
    this.kernel.call.reduce(basis.byteOffset, this.size, this.room);
  }
}
