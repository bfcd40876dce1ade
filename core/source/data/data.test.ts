import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readData } from "../../../test/support/data.ts";
import { soundWords } from "../../../test/support/sound.ts";
import { allocateDraws, bitsDomain } from "../domain.ts";
import { acceptedLayout } from "../store.ts";
import { createDecoder } from "./reader.ts";
import { Window } from "./window.ts";

const noise = Buffer.from(Uint32Array.from({ length: 600 }, soundWords(1n)).buffer);
const chunks = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1, maxLength: 4 });

describe("raw numbers", () => {
  test.each([
    ["u8", 1, "readUInt8"],
    ["u16", 2, "readUInt16LE"],
    ["u16be", 2, "readUInt16BE"],
    [undefined, 4, "readUInt32LE"],
    ["u32be", 4, "readUInt32BE"],
    ["u64le", 8, "readBigUInt64LE"],
    ["u64be", 8, "readBigUInt64BE"],
  ])("%s", async (input, size, method) => {
    const expected = Array.from({ length: noise.length / size }, (_, index) => noise[method](index * size));
    for (const data of [noise, gzipSync(noise)]) {
      expect((await readData(data, { input }, { chunks: [5, 1, 64], draws: 7 })).numbers).toEqual(expected);
    }
  });

  test.each([
    ["f64", 8, "writeDoubleLE"],
    ["f64be", 8, "writeDoubleBE"],
    ["f32", 4, "writeFloatLE"],
    ["f32be", 4, "writeFloatBE"],
  ])("%s, named or recognised", async (input, size, method) => {
    const floats = Array.from({ length: 100 }, (_, index) => noise.readUIntLE(3 * index, 3) / 2 ** 24);
    const data = Buffer.alloc(100 * size);
    floats.forEach((u, index) => data[method](u, index * size));
    for (const options of [{ input }, {}]) expect((await readData(data, options)).numbers).toEqual(floats);
    data[method](NaN, 99 * size);
    await expect(readData(data, { input })).rejects.toThrow("draw 100 is NaN");
  });

  test("outside their declared range are named", async () => {
    await expect(readData([1, 6, 3, 0], { input: "u8", range: "1..6" })).rejects.toThrow("draw 4 is 0");
    const long = Buffer.from(BigUint64Array.of(5n, 2n ** 40n).buffer);
    await expect(readData(long, { input: "u64", bits: 31 })).rejects.toThrow("draw 2 is 1099511627776");
    await expect(readData(noise, { input: "u16", bits: 17 })).rejects.toThrow("more than the 16 bits");
  });

  test("are not taken for text or gzip by their first bytes, nor when they are constant", async () => {
    const starts = ["fffe", "feff", "efbbbf", "1f8b", "5b31"].map((start) =>
      Buffer.concat([Buffer.from(start, "hex"), noise]),
    );
    const counter = Buffer.from(Uint32Array.from({ length: 2000 }, (_, index) => index).buffer);
    for (const data of [...starts, Buffer.alloc(5000), Buffer.alloc(5000, 255), counter]) {
      expect((await readData(data)).words[0]).toBe(data.readUInt32LE(0));
    }
  });
});

describe("any bytes, cut anywhere", () => {
  const scraps = [
    ..."0017.,,; \t\n\n\r\"'[]{#-ex|%",
    "0.25",
    "0,5",
    "4294967295",
    "ff",
    "NaN",
    "id",
    "type: d\n",
    "\ufeff",
    "é",
  ];
  const scrappy = fc
    .array(fc.constantFrom(...scraps), { maxLength: 80, size: "max" })
    .map((each) => Buffer.from(each.join("")));
  const bytes = fc.oneof(
    fc.uint8Array({ maxLength: 200, size: "max" }),
    scrappy,
    scrappy.map((text) => Buffer.from(`\ufeff${text}`, "utf16le")),
    fc.tuple(scrappy, fc.nat(120)).map(([text, length]) => gzipSync(text).subarray(0, length)),
  );
  const outcome = (reading) =>
    reading.catch((error) => {
      if (error.name !== "InputError") throw error;
      return error.message;
    });

  const inputs = [
    undefined,
    "u8",
    "u16be",
    "u32",
    "u64",
    "f32",
    "f64",
    "text",
    "json",
    "hex",
    "bits",
    "digits",
    "dieharder",
  ];
  test.each(inputs)("give the same numbers or a clear error with --input %s", async (input) => {
    const flags = fc.constantFrom(
      {},
      {},
      { bits: 7 },
      { bits: 64 },
      { range: "-3..3" },
      { column: "2" },
      { distribution: "normal" },
    );
    const property = fc.asyncProperty(bytes, flags, chunks, async (data, options, lengths) => {
      const read = (cutting) =>
        outcome(readData(data, { ...options, input }, cutting).then(({ numbers }) => numbers));
      expect(await read({ chunks: lengths, draws: lengths[0] })).toEqual(await read());
    });
    await fc.assert(property, { seed: 4, numRuns: input ? 30 : 150 });
  });

  // A short text is all in the head that is read at once, so the decoders' own cuts need a test of their own.
  test("decode the same in every text format", async () => {
    const fields = { kind: "fields", radix: 10, mark: ".", start: 1, line: 1 };
    const format = fc.constantFrom(
      { ...fields, blanks: ",", bracketed: true },
      { ...fields, separator: ";", mark: ",", table: { column: 0, columns: 9 } },
      { ...fields, radix: 16, ignored: 0 },
      { kind: "digits", radix: 16, length: 8, start: 2, line: 1 },
    );
    const field = fc.constantFrom("12", "4294967295", '"7"', "1e3", "# note\n", "5.0", "[3]", '"a\r\nb"');
    const tidy = fc.array(fc.tuple(field, fc.constantFrom(" ", "\n", "\r\n", "\r", ";")), {
      maxLength: 30,
      size: "max",
    });
    async function decode(data, format, lengths) {
      const accepted = bitsDomain(32);
      const [decoder, window] = [await createDecoder({ format, accepted }), new Window()];
      const block = allocateDraws(acceptedLayout(accepted), data.length + 1);
      let at = 0;
      for (let [read, turn] = [0, 0]; !window.ended; turn++) {
        const count = data.copy(window.room(), 0, read, read + lengths[turn % lengths.length]);
        window.grow(count);
        read += count;
        at = decoder.decode(window, block, at);
      }
      return [...block.subarray(0, at)];
    }
    const text = fc.oneof(
      scrappy,
      tidy.map((each) => Buffer.from(` ${each.flat().join("")}`)),
    );
    const short = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(text, format, short, async (data, chosen, lengths) => {
      expect(await outcome(decode(data, chosen, lengths))).toEqual(await outcome(decode(data, chosen, [65536])));
    });
    await fc.assert(property, { seed: 5, numRuns: 250 });
  });
});
