import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openStream } from "@rngcrush/core";
import { describe, expect, test } from "vitest";
import { generate } from "../core/source/write/generate.ts";
import { cli, project, shell } from "./support/cli.ts";
import { readData } from "./support/data.ts";

async function written(source, options) {
  const chunks = [];
  const write = async (chunk) => chunks.push(Buffer.from(chunk)) > 0;
  await generate({ source, ...options }, { write, warn() {} });
  return Buffer.concat(chunks);
}
const lines = async (source, options) =>
  String(await written(source, options))
    .split("\n")
    .slice(0, -1);

test("the command writes native outputs, one a line", async () => {
  // The first outputs of mt19937ar.c from its default seed.
  const result = await cli(["generate", "mt19937", "--count", "3"]);
  expect(result).toMatchObject({ status: 0, stdout: "3499211612\n581869302\n3890346734\n", stderr: "" });
});

test.each(["", "--format u32", "--gzip"])("it ends quietly on a closed pipe (%s)", async (flags) => {
  const script = `rngcrush generate mt19937 ${flags} | head -c 100 > /dev/null; exit \${PIPESTATUS[0]}`;
  expect(await shell(script)).toMatchObject({ status: 0, stderr: "" });
});

test("it gzips", async () => {
  expect((await shell("rngcrush generate mt19937 --count 1 --gzip | gzip -dc")).stdout).toBe("3499211612\n");
});

test("floats are x / m", async () => {
  expect(await lines("lcg:a=17,c=43,m=100", { seed: 27, count: "3", format: "float" })).toEqual([
    "0.02",
    "0.77",
    "0.52",
  ]);
});

test("dieharder's format is the program's own", async () => {
  // From dieharder 3.31.1: dieharder -g 13 -S 1 -o -t 5.
  const rule = "#==================================================================";
  const header = [rule, "# generator mt19937  seed = 1", rule, "type: d", "count: 5", "numbit: 32"];
  const body = ["1791095845", "4282876139", "3093770124", "4005303368", "    491263"];
  expect(await lines("mt19937", { seed: 1, count: "5", format: "dieharder" })).toEqual([...header, ...body]);
});

describe.each(["mt19937", "splitmix64"])("every format of %s reads back as the same words", (source) => {
  const formats = "int csv json hex bits dieharder u8 u16 u16be u32 u32be u64 u64be".split(" ");
  test.each(formats)("%s", async (format) => {
    const bytes = await written(source, { format: "u32", count: "36000" });
    const options = format.startsWith("u") ? { input: format } : {};
    const { words } = await readData(await written(source, { format, count: "17000" }), options);
    expect(words.length).toBeGreaterThanOrEqual(17000 / 32 - 1);
    expect(Buffer.from(Uint32Array.from(words).buffer).equals(bytes.subarray(0, 4 * words.length))).toBe(true);
  });
});

test.each(["float", "f64", "f64be"])("%s reads back as the same values", async (format) => {
  const expected = (await lines("mt19937", { count: "5000" })).map((word) => word / 2 ** 32);
  expect((await readData(await written("mt19937", { format, count: "5000" }))).numbers).toEqual(expected);
});

test("--count is exact where draws are packed", async () => {
  for (const [format, size] of [
    ["u8", 1],
    ["u32", 4],
    ["u64", 8],
  ]) {
    expect((await written("singh", { format, count: "1001" })).length).toBe(1001 * size);
  }
});

test.each(["pcg32", "sfc32"])(
  "--skip, --stream and a saved state all go on along %s's sequence",
  async (source) => {
    const all = await lines(source, { count: "40" });
    expect(await lines(source, { skip: "33", count: "7" })).toEqual(all.slice(33));
    expect(await lines(source, { stream: "3", count: "10" })).toEqual(all.slice(30));
    expect(await lines(source, { stream: "2", streamLength: "19", count: "2" })).toEqual(all.slice(38));
    const state = join(project(), "state.json");
    await written(source, { count: "25", saveState: state });
    expect(await lines(source, { count: "15", state })).toEqual(all.slice(25));
    await expect(written("mt19937", { count: "1", state })).rejects.toThrow(/was saved from/);
    const stream = await openStream(source);
    stream.restore(JSON.parse(readFileSync(state, "utf8")));
    expect(String(stream.integer())).toBe(all[25]);
  },
);

test("variates follow their distribution", async () => {
  const variates = (await lines("pcg32", { count: "10000", distribution: "exponential:rate=2" })).map(Number);
  // The mean is 1/2, and so is the standard deviation: 0.025 is five standard errors.
  expect(Math.abs(variates.reduce((sum, x) => sum + x) / 10000 - 0.5)).toBeLessThan(0.025);
});

test("variates are the same in every format that can hold them", async () => {
  const options = { count: "50", distribution: "normal:mean=5,sd=9" };
  const variates = (await lines("pcg32", options)).map(Number);
  const raw = async (format) => new Uint8Array(await written("pcg32", { ...options, format })).buffer;
  expect((await lines("pcg32", { ...options, format: "float" })).map(Number)).toEqual(variates);
  expect(JSON.parse(await written("pcg32", { ...options, format: "json" }))).toEqual(variates);
  expect(new Float64Array(await raw("f64"))).toEqual(Float64Array.from(variates));
  expect(new Float32Array(await raw("f32"))).toEqual(Float32Array.from(variates));
  await expect(raw("u32")).rejects.toThrow(/variates are written as/);
});

test("a source that ends early is an error, and a poor seed a warning", async () => {
  await expect(written([0.25, 0.5], { count: "3" })).rejects.toThrow("ended after 2 of the 3");
  const { status, stderr } = await cli(["generate", "randu", "--seed", "2", "--count", "1"]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/even/)]);
});
