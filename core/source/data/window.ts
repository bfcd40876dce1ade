import type { Draws } from "../../plugin/generator.ts";
import { CHUNK } from "./bytes.ts";

/** The longest cell, word or comment of a text. Lines may have any length. */
export const MAX_FIELD = 1 << 20;

/** The bytes that have been read and not yet decoded: from `start` to `end`, with a zero byte after them. */
export class Window {
  readonly bytes = Buffer.allocUnsafeSlow(MAX_FIELD + 2 * CHUNK);
  start = 0;
  end = 0;
  /** Whether nothing follows these bytes. */
  ended = false;

  constructor() {
    this.bytes[0] = 0;
  }

  static over(bytes: Buffer, ended: boolean): Window {
    const window = new Window();
    window.grow(bytes.copy(window.bytes));
    window.ended = ended;
    return window;
  }

  /** Where the next bytes go. Only the front of the buffer is ever touched, unless a field is very long. */
  room(): Uint8Array {
    const held = this.end - this.start;
    this.bytes.copyWithin(0, this.start, this.end);
    this.start = 0;
    this.end = held;
    return this.bytes.subarray(held, held + CHUNK);
  }

  /** Takes note of bytes written to `room()`; none means the end. */
  grow(count: number): void {
    this.end += count;
    this.ended = count === 0;
    this.bytes[this.end] = 0;
  }
}

/** Turns one format's bytes into draws, wherever the bytes are cut. */
export interface Decoder {
  /** Writes draws from `at` until the block is full or the window holds no whole one. Returns where it stopped. */
  decode(window: Window, block: Draws, at: number): number;
  /** Set where the bytes are already laid out as draws, to be read straight into a block and then shown to this. */
  inPlace?(draws: Draws): void;
}
