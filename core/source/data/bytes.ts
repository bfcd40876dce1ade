import { closeSync, constants, fstatSync, openSync, read } from "node:fs";
import { InputError } from "../../errors.ts";
import { causeOf } from "../../report/files.ts";

/** Bytes that can be read once, on the main thread. */
export interface ByteStream {
  /** Returns how many bytes it wrote: at least one, or 0 at the end. */
  read(into: Uint8Array): Promise<number>;
  close(): void | Promise<void>;
}

export const CHUNK = 1 << 16;

export function cannotRead(error: unknown): InputError {
  return new InputError(`it cannot be read (${causeOf(error)})`);
}

export function openFile(path: string): number {
  try {
    // Opening a named pipe would otherwise wait for its writer, where Ctrl-C cannot reach.
    return openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  } catch (error) {
    throw cannotRead(error);
  }
}

/** Takes over a descriptor, and closes it in the end unless it is standard input. */
export async function descriptorStream(descriptor: number): Promise<ByteStream> {
  const stats = fstatSync(descriptor);
  if (stats.isFIFO() || stats.isSocket()) return pipeStream(descriptor);
  if (descriptor === 0 && stats.isCharacterDevice() && (await import("node:tty")).isatty(0)) {
    throw new InputError("it is a terminal. Pipe the numbers in, or name a file");
  }
  let closed = false;
  let pending: Promise<number> | undefined;
  const readInto = (into: Uint8Array) =>
    new Promise<number>((resolve, reject) => {
      const attempt = () => {
        if (closed) return resolve(0);
        read(descriptor, into, 0, into.length, null, (error, count) => {
          if (error?.code === "EAGAIN") setTimeout(attempt, 2);
          else if (error && error.code !== "EOF") reject(cannotRead(error));
          else resolve(error ? 0 : count);
        });
      };
      attempt();
    });
  return {
    read: (into) => (pending = readInto(into)),
    async close() {
      if (closed) return;
      closed = true;
      await pending?.catch(() => {});
      if (descriptor !== 0) closeSync(descriptor);
    },
  };
}

/** A pipe is watched by the event loop: a blocking read could not be cancelled, and would hold the process open. */
async function pipeStream(fd: number): Promise<ByteStream> {
  const { Socket } = await import("node:net");
  const buffer = new Uint8Array(CHUNK);
  let held = buffer.subarray(0, 0);
  let ended = false;
  let fault: unknown;
  let wake = () => {};
  const callback = (count: number) => {
    held = buffer.subarray(0, count);
    wake();
    return false;
  };
  const options = { fd, readable: true, writable: false, onread: { buffer, callback } };
  const socket = new Socket(options);
  const end = (error?: unknown) => {
    ended = true;
    fault ??= error;
    wake();
  };
  socket.on("end", end).on("error", end);
  return {
    async read(into) {
      if (held.length === 0 && !ended) {
        await new Promise<void>((resolve) => {
          wake = resolve;
          socket.resume();
        });
      }
      if (fault) throw cannotRead(fault);
      const count = Math.min(held.length, into.length);
      into.set(held.subarray(0, count));
      held = held.subarray(count);
      return count;
    },
    close() {
      socket.destroy();
      end();
    },
  };
}

/** Bytes from chunks, such as those of a Node stream. */
export function chunkStream(chunks: AsyncIterable<Uint8Array>, close: ByteStream["close"]): ByteStream {
  const iterator = chunks[Symbol.asyncIterator]();
  let held: Uint8Array = new Uint8Array(0);
  return {
    async read(into) {
      while (held.length === 0) {
        const next = await iterator.next();
        if (next.done) return 0;
        held = next.value;
      }
      const count = Math.min(held.length, into.length);
      into.set(held.subarray(0, count));
      held = held.subarray(count);
      return count;
    },
    close,
  };
}

/** A stream whose start can be looked at before it is read. */
export class Peekable implements ByteStream {
  /** Whether `peek` has met the end. */
  ended = false;
  private head = Buffer.alloc(0);
  private readonly stream: ByteStream;

  constructor(stream: ByteStream) {
    this.stream = stream;
  }

  get peeked(): Buffer {
    return this.head;
  }

  /** The first `length` bytes, or all that there are. */
  async peek(length: number): Promise<Buffer> {
    let filled = this.head.length;
    if (filled < length && !this.ended) {
      const head = Buffer.allocUnsafeSlow(length);
      head.set(this.head);
      while (filled < length && !this.ended) {
        const count = await this.stream.read(head.subarray(filled));
        filled += count;
        this.ended = count === 0;
      }
      this.head = head.subarray(0, filled);
    }
    return this.head.subarray(0, length);
  }

  async read(into: Uint8Array): Promise<number> {
    if (this.head.length === 0) return this.ended ? 0 : this.stream.read(into);
    const count = this.head.copy(into);
    this.head = this.head.subarray(count);
    return count;
  }

  close() {
    return this.stream.close();
  }
}
