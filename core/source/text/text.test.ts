import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readData } from "../../../test/support/data.ts";
import { soundWords } from "../../../test/support/sound.ts";
import { MAX_FIELD, Window } from "../data/window.ts";
import { FieldDecoder } from "./fields.ts";

const next = soundWords(7n);
const words = Array.from({ length: 40 }, next);
const floats = words.map((word) => Number((word / 2 ** 32).toFixed(5)));
const rows = (numbers, write, end = "\n") => numbers.map(write).join(end) + end;
const comma = (u) => String(u).replace(".", ",");
const inRows = (between, write = String) => rows(floats, (u, i) => write(u) + (i % 8 === 7 ? "\n" : between), "");
const utf16 = (text) => Buffer.from(text, "utf16le");
const grouped = (sign) => (word) => String(word).replace(/\B(?=(\d{3})+$)/g, sign);
const plain = rows(floats, String);

describe("text as people save it", () => {
  test.each([
    ["a byte-order mark", `\ufeff${plain}`],
    ["CRLF", rows(floats, String, "\r\n")],
    ["CR", rows(floats, String, "\r")],
    ["UTF-16", utf16(`\ufeffwert ü\r\n${plain}`)],
    ["UTF-16 with no mark", utf16(plain).swap16()],
    ["Latin-1", Buffer.from(`Zufallsgröße\n${plain}`, "latin1")],
    ["gzip", gzipSync(plain)],
    ["a title, comments and empty rows", `My 40 random numbers\n\n# seed 7\n${rows(floats, String, "\n\n")}# end`],
    ["quotes", `"u"\n${rows(floats, (u) => `"${u}"`)}`],
    ["exponents", rows(floats, (u) => u.toExponential(18).toUpperCase())],
    ["percentages", rows(floats, (u) => `${(100 * u).toFixed(3)}%`)],
    ["one line", floats.join(",")],
    ["rows with commas", inRows(", ")],
    ["rows with spaces", inRows("  ")],
    ["commas in the first row only", `${floats.slice(0, 9).join(", ")}\n${rows(floats.slice(9), String)}`],
    [
      "commas and tabs by turns",
      rows(floats, (u, i) => u + (i % 5 === 4 ? "\n" : ",\t"[Math.floor(i / 5) % 2]), ""),
    ],
    ["a full stop after the last", `${floats.join(", ")}.\n`],
    ["rows with tabs", inRows("\t")],
    ["rows with semicolons and decimal commas", inRows(";", comma)],
    ["rows with spaces and decimal commas", inRows(" ", comma)],
    ["a column with decimal commas", `x\n${rows(floats, comma)}`],
    ["a quoted column with decimal commas", rows(floats, (u) => `"${comma(u)}"`)],
    ["R's write.csv", `"","x"\n${rows(floats, (u, i) => `"${i + 1}",${u}`)}`],
    ["R's write.csv2", `"";"x"\n${rows(floats, (u, i) => `"${i + 1}";${comma(u)}`)}`],
    ["R's write.table", `"x"\n${rows(floats, (u, i) => `"${i + 1}" ${u}`)}`],
    ["R's print", rows(floats, (u, i) => `${i % 6 ? "" : `\n [${i + 1}]`} ${u}`, "")],
    ["pandas", `,0\n${rows(floats, (u, i) => `${i},${u}`)}`],
    ["an index with no header", rows(floats, (u, i) => `${i}\t${u}`)],
    ["other columns of text", `who,u,note\n${rows(floats, (u) => `Zoë,${u},"a, ""b""\nc"`)},,\n`],
    ["a time before each number", rows(floats, (u, i) => `${(i * i) / 100},${u}`)],
    ["an empty margin and a trailing comma", rows(floats, (u, i) => (i % 2 ? `,${u},\n` : `,${u},`), "")],
    [
      "long words in a legacy code page",
      Buffer.from(`name,u\n${rows(floats, (u) => `${"\xe0\xf1".repeat(9)},${u}`)}`, "latin1"),
    ],
    ["JSON", JSON.stringify(floats)],
    ["indented JSON", JSON.stringify(floats, null, 2)],
  ])("%s", async (_, data) => {
    expect((await readData(data)).numbers).toEqual(floats);
  });

  test.each([
    ["signed", rows(words, (word) => word | 0)],
    ["written as floats", rows(words, (word) => word.toExponential(18))],
    ["hex", rows(words, (word) => word.toString(16).padStart(8, "0"))],
    ["hex with 0x", words.map((word) => `0x${word.toString(16).toUpperCase()}`).join(", ")],
    ["a hex dump", rows(words, (word) => word.toString(16).padStart(8, "0"), "").replace(/.{60}/g, "$&\n")],
    ["NIST's bits", rows(words, (word) => word.toString(2).padStart(32, "0"), "").replace(/.{25}/g, "   $&\n")],
    ["with commas between thousands", rows(words, grouped(","))],
    ["with points between thousands", rows(words, grouped("."))],
    ["with spaces between thousands", rows(words, grouped(" "))],
    ["with quoted thousands", `n,word\n${rows(words, (word, i) => `${i},"${grouped(",")(word)}"`)}`],
  ])("32-bit words, %s", async (_, data) => {
    expect((await readData(data)).words).toEqual(words);
  });

  test("64-bit integers that were printed as doubles keep their high halves", async () => {
    const lows = words.map(next);
    expect((await readData(rows(words, (word, i) => word * 2 ** 32 + lows[i]))).words).toEqual(words);
    const exact = await readData(
      rows(words, (word, i) => (BigInt(word) << 32n) + BigInt(lows[i] - (lows[i] % 4096))),
    );
    expect(exact.words).toHaveLength(80);
  });

  test("dieharder's own output", async () => {
    // From dieharder 3.31.1: dieharder -g 13 -S 1 -o -t 3, and the same with -g 21.
    const rule = `#${"=".repeat(66)}\n`;
    const file = (name, body) =>
      `${rule}# generator ${name}  seed = 1\n${rule}type: d\ncount: 3\nnumbit: 32\n${body}`;
    const twister = await readData(file("mt19937", "1791095845\n4282876139\n3093770124\n"));
    expect(twister.words).toEqual([1791095845, 4282876139, 3093770124]);
    const cut = await readData(file("rand", "1103527590\n 377401575\n"));
    expect(cut).toMatchObject({ words: [1103527590, 377401575], notes: [expect.stringContaining("promises 3")] });
  });

  test("a skipped index is reported, and a column is chosen by name or number", async () => {
    const table = `,a,B\n${rows(floats, (u, i) => `${i},${words[i]},${u}`)}`;
    await expect(readData(table)).rejects.toThrow(/"a", "B".*--column/);
    expect((await readData(table, { column: "b" })).numbers).toEqual(floats);
    expect((await readData(table, { column: 2 })).numbers).toEqual(words);
    await expect(readData(table, { column: "aa" })).rejects.toThrow(/Did you mean "a"/);
    expect((await readData(`,a\n${rows(floats, (u, i) => `${i},${u}`)}`)).notes).toEqual([
      expect.stringContaining("index"),
    ]);
  });

  test("a die's rolls side by side are neither an index nor decimal commas", async () => {
    const rolls = words.map((word) => 1 + (word % 6));
    const text = rows(rolls, (roll, i) => roll + (i % 2 ? "\n" : ","), "");
    expect((await readData(text, { range: "1..6" })).numbers).toEqual(rolls);
  });
});

describe("bad text is refused", () => {
  const many = rows(Array.from({ length: 20000 }, next), String);
  test.each([
    [`NaN\n${plain}`, /line 1: draw 1 is "NaN"/],
    [`u\nabout 0.25\n${plain}`, /line 2/],
    [`${plain}0.3x\n`, /line 41: draw 41 is "0.3x", not a number/],
    [`${plain}1.5\n`, /line 41: draw 41 is "1.5", not a number in \[0, 1\)/],
    [`${plain}#N/A\n`, /line 41/],
    [`${many}-5\n`, /line 20001: draw 20,001 is "-5"/],
    [`${many}4294967296\n`, /line 20001/],
    [`${many}0.5\n`, /line 20001/],
    [`n,u\n${rows(floats, (u, i) => `${i},${i === 0 ? "" : u}`)}`, /line 2: column 2 is empty/],
    [`n,u\n${rows(floats, (u, i) => `${i},${i === 30 ? comma(u) : u}`)}`, /line 32: the row has more/],
    [rows(words, (word) => word.toPrecision(6)), /lost its last digits/],
    [inRows(",", (u) => (u === floats[10] ? "" : u)), /line 2: column 3 is empty/],
    [inRows("; ", (u) => (u === floats[8] ? '""' : u)), /line 2: column 1 is empty/],
    [rows(words, (word) => word.toString(2)), /leading zeros/],
    [rows(words, (word) => BigInt(word) ** 8n), /leading zeros/],
    [JSON.stringify(floats).slice(0, -1), /ends before the "\]"/],
    [JSON.stringify({ floats }), /array of numbers/],
    ["hello\nworld\n", /text with no numbers/],
    [`${many}${"7".repeat(MAX_FIELD + 70000)}`, /line 20001: .*limit of 1 MiB/],
    [gzipSync(many).subarray(0, 50000), /gzip data is damaged/],
    [Buffer.concat([Buffer.from("fd377a585a00", "hex"), gzipSync(many)]), /xz -dc/],
  ])("with its cause and place (%#)", async (data, message) => {
    await expect(readData(data)).rejects.toThrow(message);
  });

  test("also when it is said to be raw", async () => {
    await expect(readData(many, { input: "u32" })).rejects.toThrow(/it is text/);
  });
});

describe("the quick scanner", () => {
  function decode(text, accepted, layout = {}, quick = true) {
    const format = { kind: "fields", radix: 10, mark: ".", start: 0, line: 1, ...layout };
    const block = new (accepted.kind === "real" ? Float64Array : Uint32Array)(2 * text.length + 2);
    try {
      return [
        ...block.subarray(
          0,
          new FieldDecoder(format, accepted, quick).decode(Window.over(Buffer.from(text), true), block, 0),
        ),
      ];
    } catch (error) {
      return error.message;
    }
  }

  test("rounds every double as Number does", () => {
    const writers = [String, (x) => x.toExponential(18), (x) => x.toFixed(19), (x) => (-1000 * x).toPrecision(17)];
    const texts = Array.from({ length: 20000 }, (_, i) =>
      writers[i % 4]((next() + next() / 2 ** 32) / 2 ** (32 + (i % 7))),
    );
    expect(decode(`${texts.join("\n")}\n`, { kind: "real" })).toEqual(texts.map(Number));
  });

  test("reads or refuses just what the plain decoder does", () => {
    const scraps = [
      "0",
      "1",
      "25",
      "4294967295",
      "18446744073709551615",
      "9223372036854775808",
      ...'-+.,,;e \n\n\r"#xf',
      "e-3",
    ];
    const text = fc.array(fc.constantFrom(...scraps), { maxLength: 14 }).map((each) => `${each.join("")}\n`);
    const integers = [
      [0n, 2n ** 32n],
      [-5n, 31n],
      [0n, 2n ** 64n],
      [-(2n ** 63n), 2n ** 64n],
    ];
    const accepted = fc.constantFrom(
      { kind: "real" },
      ...integers.map(([low, size]) => ({ kind: "integer", low, size })),
    );
    const layout = fc.constantFrom(
      { blanks: "," },
      { between: "," },
      { blanks: ";", mark: ",", ignored: 0 },
      { radix: 16 },
      { separator: ",", table: { column: 1, columns: 3 } },
      { table: { column: 0, columns: 2 } },
    );
    const property = fc.property(text, accepted, layout, (...given) => {
      expect(decode(...given)).toEqual(decode(...given, false));
    });
    fc.assert(property, { seed: 3, numRuns: 400 });
  });
});
