// Reading data held in memory, as a pipe would deliver it.
import { createConverter } from "../../core/source/convert.ts";
import { chunkStream } from "../../core/source/data/bytes.ts";
import { examine } from "../../core/source/data/examine.ts";
import { streamReader } from "../../core/source/data/reader.ts";
import { allocateDraws, layoutOf } from "../../core/source/domain.ts";
import { nativeNumbers } from "../../core/source/write/decimal.ts";

/** Cuts `whole` into pieces of these lengths, over and over. */
export function* pieces(whole, lengths) {
  for (let at = 0, turn = 0; at < whole.length; turn++)
    yield whole.subarray(at, (at += lengths[turn % lengths.length]));
}

/** All the `numbers` in some bytes or text, the `words` that tests would read, and how they were read. */
export async function readData(data, options = {}, { chunks = [65536], draws = 1000 } = {}) {
  const bytes = Buffer.from(data);
  const stream = chunkStream(
    (async function* () {
      yield* pieces(bytes, chunks);
    })(),
    () => {},
  );
  const examined = await examine(stream, options);
  const { domain } = examined.conversion;
  const reader = await streamReader(examined.bytes, { name: "data", ...examined });
  const converter = createConverter(examined.conversion);
  const block = allocateDraws(layoutOf(domain), draws);
  const [numbers, words] = [[], []];
  for (let length = block.length; length === block.length;) {
    length = await reader.read(block);
    numbers.push(...nativeNumbers(block.subarray(0, length), domain));
    if (!examined.conversion.law) words.push(...converter.words(block.subarray(0, length)));
  }
  return { ...examined, numbers, words };
}
