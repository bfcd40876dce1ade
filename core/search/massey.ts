import massey from "./massey.wasm.ts";

/** A series is packed in whole groups of this many bits. */
const PADDING = 512;
/** Steps in one call of the kernel. */
const CHUNK = 512;

export interface LinearProfile {
  /** The degree of the shortest recurrence over GF(2) that gives the bits. */
  complexity: number;
  /** How often the complexity rose by 1, 2, … as the bits came; index 63 holds all larger jumps too. */
  jumps: Uint32Array;
}

/** Finds the shortest linear recurrences of bit strings (Massey, "Shift-register synthesis and BCH decoding", 1969). */
export class RecurrenceFinder {
  /** The caller writes a string here, one byte of 0 or 1 for each bit. Each search overwrites it. */
  readonly bits: Uint8Array;
  private readonly kernel = massey();
  private readonly series: [number, number];
  private readonly jumps: Uint32Array;

  constructor(capacity: number) {
    const { kernel } = this;
    const bytes = kernel.call.seriesBytes(capacity);
    this.series = [kernel.allocate(bytes), kernel.allocate(bytes)];
    const [jumpsAt, bitsAt] = [kernel.allocate(4 * 64), kernel.allocate(1 + capacity + PADDING) + 1];
    this.jumps = kernel.view(Uint32Array, jumpsAt, 64);
    this.bits = kernel.view(Uint8Array, bitsAt, capacity);
  }

  /** The profile of the first `length` bits. */
  profile(length: number): LinearProfile {
    return { complexity: this.run(length, length), jumps: this.jumps.slice() };
  }

  /**
   * The lags whose bits add up to each next bit, for a string known to have this complexity. It reads 2·complexity
   * bits and needs a capacity of 4·complexity + 2.
   */
  lags(complexity: number): number[] {
    // The errors are the string times the recurrence's polynomial, so a lone 1 far behind it spells that out.
    const [read, lone] = [2 * complexity, 3 * complexity + 1];
    this.bits.fill(0, read, lone + complexity + 1)[lone] = 1;
    this.run(read, lone + complexity + 1);
    this.kernel.call.shorten(1, this.bits.byteOffset);
    const lags: number[] = [];
    for (let lag = 1; lag <= complexity; lag++) if (this.bits[lone - read + lag]) lags.push(lag);
    return lags;
  }

  private run(steps: number, length: number): number {
    const { call } = this.kernel;
    call.begin(this.bits.byteOffset, length, ...this.series);
    this.jumps.fill(0);
    let complexity = 0;
    for (let done = 0, kept = length; done < steps; done += CHUNK) {
      if (length - done < 0.8 * kept) call.shorten((kept = length - done), this.bits.byteOffset);
      complexity = call.advance(Math.min(CHUNK, steps - done), this.jumps.byteOffset);
    }
    return complexity;
  }
}
