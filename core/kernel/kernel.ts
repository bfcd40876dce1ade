const PAGE = 65536;
/** Spare bytes after every allocation, so that a vector load may run past its end. */
const SLACK = 64;

/** One instance of a WebAssembly module, with a memory of its own. */
export class Kernel<Functions> {
  readonly call: Functions;
  private readonly memory: WebAssembly.Memory;
  private top: number;
  private input: Uint32Array = new Uint32Array(0);

  constructor(module: WebAssembly.Module) {
    const { exports } = new WebAssembly.Instance(module);
    this.call = exports as Functions;
    this.memory = exports.memory as WebAssembly.Memory;
    this.top = Math.max(SLACK, this.memory.buffer.byteLength);
  }

  /** The address of new zeroed bytes, aligned to 64. It may grow the memory, which empties every earlier view. */
  allocate(bytes: number): number {
    const address = this.top;
    this.top += Math.ceil(bytes / SLACK) * SLACK + SLACK;
    const missing = this.top - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE));
    return address;
  }

  /** Copies a block in and returns its address. The first call, and one with a longer block, may allocate. */
  load(words: Uint32Array): number {
    if (this.input.length < words.length) {
      const length = Math.max(words.length, PAGE / 4);
      this.input = this.view(Uint32Array, this.allocate(4 * length), length);
    }
    this.input.set(words);
    return this.input.byteOffset;
  }

  /** A typed array over the kernel's memory, good until the next `allocate` or `load`. */
  view<T>(
    Type: new (buffer: ArrayBuffer, address: number, length: number) => T,
    address: number,
    length: number,
  ): T {
    return new Type(this.memory.buffer, address, length);
  }
}

/** Returns a function that makes instances. The module is compiled at the first call, once for each thread. */
export function defineKernel<Functions>(base64: string): () => Kernel<Functions> {
  let module: WebAssembly.Module | undefined;
  return () => new Kernel((module ??= new WebAssembly.Module(Buffer.from(base64, "base64"))));
}
