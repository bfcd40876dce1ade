import { expect, test } from "vitest";
import { defineGenerator } from "../plugin/generator.ts";
import { openStream } from "./index.ts";

const integers = (stream, count: number) => Array.from({ length: count }, () => stream.integer());

test("draws integers and uniforms from a generator named with its parameters", async () => {
  const stream = await openStream("lcg:a=17,c=43", { params: { m: 100 }, seed: 27 });
  const { uniform } = stream;
  expect([uniform(), uniform(), stream.integer(), stream.seed]).toEqual([0.02, 0.77, 52n, 27n]);
});

test.each([2n ** 48n, 2n ** 64n, 2n ** 64n - 59n, 2n ** 128n])(
  "uniforms mod %s are x / m, and below 1",
  async (m) => {
    const stream = await openStream("lcg", { params: { a: 1, c: m / 4n, m }, seed: m - 1n - m / 4n });
    const largest = stream.uniform();
    expect(largest).toBe(m > 2n ** 53n ? 1 - 2 ** -53 : 1 - 1 / Number(m));
    expect(stream.uniform()).toBeCloseTo(0.25, 13);
  },
);

test.each(["minstd", "splitmix64", "sfc32"])(
  "three streams of %s start at u₀, u₂₀₀₀₀ and u₄₀₀₀₀",
  async (name) => {
    const whole = integers(await openStream(name), 40_400);
    for (const stream of [0, 1, 2]) {
      const part = await openStream(name, { stream, streamLength: 20_000 });
      const first = 20_000 * stream;
      expect(part.integer()).toBe(whole[first]);
      part.skip(5);
      expect(part.integer()).toBe(whole[first + 6]);
      part.skip(300);
      expect(part.integer()).toBe(whole[first + 307]);
    }
  },
);

test.each(["mt19937", "xorshift128plus", "singh"])("%s goes on from a state saved as JSON", async (name) => {
  const [first, second] = [await openStream(name, { seed: 5 }), await openStream(name)];
  integers(first, 200);
  second.restore(JSON.parse(JSON.stringify(first.save())));
  expect(integers(second, 300)).toEqual(integers(await openStream(name, { seed: 5, skip: 200 }), 300));
});

test("reports a drawn seed, and warns of a bad one", async () => {
  const drawn = await openStream("pcg32", { seed: "random" });
  expect(integers(drawn, 3)).toEqual(integers(await openStream("pcg32", { seed: drawn.seed }), 3));
  expect((await openStream("randu", { seed: 2 })).warnings).toEqual([expect.stringContaining("is even")]);
});

test("says what it cannot do", async () => {
  await expect(openStream("minstd", { stream: 1 })).rejects.toThrow("needs a streamLength");
  await expect(openStream("minstd", { skip: -1 })).rejects.toThrow("skip must be 0 or more");
  await expect(openStream("sfc32", { skip: "2^60" })).rejects.toThrow("sfc32 cannot jump ahead");
  const [minstd, randu, system] = await Promise.all(["minstd", "randu", "system"].map((name) => openStream(name)));
  expect(() => minstd.restore(randu.save())).toThrow('saved from "randu v1"');
  expect(() => minstd.restore({ ...minstd.save(), pending: [-1] })).toThrow("what save() returned");
  expect(() => system.save()).toThrow("no state to save");
  const create = () => ({ fill: () => 0 });
  const empty = await openStream(defineGenerator({ id: "empty", summary: "", output: { bits: 8 }, create }));
  expect(empty.uniform).toThrow("empty has no more numbers");
});
