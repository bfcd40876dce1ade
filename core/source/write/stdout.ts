import { printable } from "../../format.ts";
import type { Chunk } from "./encoders.ts";
import { generate, type GenerateOptions } from "./generate.ts";

const writeTo = (stream: NodeJS.WritableStream) => (chunk: Chunk) =>
  new Promise<boolean>((resolve) => stream.write(chunk, (error) => resolve(!error)));

/** The `generate` command. */
export async function generateToStdout(options: GenerateOptions & { gzip?: boolean }): Promise<void> {
  const { stdout, stderr } = process;
  const warn = (sentence: string) => void stderr.write(`rngcrush: ${printable(sentence)}\n`);
  if (!options.gzip) return generate(options, { write: writeTo(stdout), warn, isTerminal: stdout.isTTY });

  // Random data gains nothing from a harder search.
  const gzip = (await import("node:zlib")).createGzip({ level: 1, chunkSize: 1 << 16 });
  const drained = (async () => {
    for await (const chunk of gzip) if (!(await writeTo(stdout)(chunk))) break;
    return false;
  })();
  let stop = () => {};
  void drained.then(() => stop());
  const write = (chunk: Chunk) =>
    new Promise<boolean>((resolve) => {
      stop = () => resolve(false);
      gzip.write(chunk, (error) => resolve(!error));
    });
  await generate(options, { write, warn });
  gzip.end();
  await drained;
}
