/** A stretch of the stream, watched for by Knuth, Morris and Pratt's method in the values that follow it. */
export class Landmark {
  /** The position just after the stretch. */
  readonly end: number;
  private readonly values: Float64Array;
  /** For each length of a partial match, the next shorter one that still holds. */
  private readonly borders: Int32Array;
  private matched = 0;

  constructor(values: Float64Array, end: number) {
    this.values = values.slice();
    this.end = end;
    this.borders = new Int32Array(values.length + 1);
    for (let i = 1; i < values.length; i++)
      this.borders[i + 1] = this.matched = this.advance(this.matched, values[i]);
  }

  /** How many values of the block it takes to see the stretch again; 0 if they do not show it. */
  find(block: Float64Array): number {
    const first = this.values[0];
    let { matched } = this;
    for (let i = 0; i < block.length; i++) {
      if (matched === 0 && block[i] !== first) continue;
      matched = this.advance(matched, block[i]);
      if (matched === this.values.length) return i + 1;
    }
    this.matched = matched;
    return 0;
  }

  private advance(matched: number, value: number): number {
    while (matched > 0 && this.values[matched] !== value) matched = this.borders[matched];
    return this.values[matched] === value ? matched + 1 : 0;
  }
}
