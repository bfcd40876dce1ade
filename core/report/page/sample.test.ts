import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { openingView, projector } from "./client/view.ts";
import { findPlanes } from "./planes.ts";
import { autocorrelations, bitBias, claimedBits, decodeSample } from "./sample.ts";

const scaled = (k, levels) => Number((BigInt(k) << 32n) / BigInt(levels));

function congruential(a, c, m, count = 4096) {
  let x = 1n;
  return Uint32Array.from({ length: count }, () => scaled((x = (a * x + c) % m), m));
}

function sound(count, levels = 2 ** 32) {
  const bytes = createHash("shake256", { outputLength: 4 * count }).update("sound");
  return decodeSample(bytes.digest("base64")).map((word) => scaled(word % levels, levels));
}

describe("planes", () => {
  // 65539² = 6 · 65539 − 9 (mod 2^31), and 9x − 6y + z takes the whole values from −5 to 9.
  test("RANDU's are the 15 of 9x − 6y + z", () => {
    const planes = findPlanes(congruential(65539n, 0n, 2n ** 31n), 2 ** 31);
    expect(planes).toMatchObject({ normal: [9, -6, 1], count: 15 });
    expect(planes.strength).toBeCloseTo(1, 4);
  });

  test("show in a hundred values", () => {
    expect(findPlanes(congruential(65539n, 0n, 2n ** 31n, 100), 2 ** 31).normal).toEqual([9, -6, 1]);
  });

  test.each([
    [137n, 187n, 256n],
    [1229n, 351n, 65536n],
    [171n, 0n, 30269n],
  ])("are the widest that a = %s, c = %s, m = %s has", (a, c, m) => {
    const holds = ([u, v, w]) => (u + v * Number(a) + w * Number(a * a)) % Number(m) === 0;
    const terms = Array.from({ length: 81 }, (_, i) => i - 40);
    let shortest = Infinity;
    for (const u of terms) {
      for (const v of terms) {
        for (const w of terms)
          if ((u || v || w) && holds([u, v, w])) shortest = Math.min(shortest, Math.hypot(u, v, w));
      }
    }
    const { normal } = findPlanes(congruential(a, c, m), Number(m));
    expect(holds(normal)).toBe(true);
    expect(Math.hypot(...normal)).toBeCloseTo(shortest, 9);
  });

  test.each([
    [4096, 2 ** 32],
    [100, 100],
    [4096, 6],
    [4096, 2],
    [3, 2 ** 32],
  ])("are not seen in %i sound values of %i levels", (count, levels) => {
    expect(findPlanes(sound(count, levels), levels)).toBeUndefined();
  });

  test("of a constant stream are one", () => {
    expect(findPlanes(new Uint32Array(4096).fill(12345), 2 ** 32).count).toBe(1);
  });

  test.each([[[9, -6, 1]], [[1, 1, 0]], [[0, 1, 40]], [[-3, 0, 2]]])("with normal %j open edge-on", (normal) => {
    // Planes are edge-on exactly when their normal lies in the screen, and so is not foreshortened.
    const onScreen = projector(openingView(normal))(...normal.map((term) => term + 0.5));
    expect(Math.hypot(...onScreen)).toBeCloseTo(Math.hypot(...normal), 9);
  });
});

test.each([2, 6, 10, 24, 62, 100, 1000, 1024])(
  "every one of %i levels, once each, shows no bias in any bit",
  (levels) => {
    const words = Uint32Array.from({ length: levels }, (_, k) => scaled(k, levels));
    for (const bias of bitBias(words, levels)) expect(bias).toBeCloseTo(0, 9);
  },
);

test("a stuck bit is √n standard deviations out", () => {
  const words = sound(400).map((word) => word | 1);
  expect(bitBias(words, 2 ** 32)[31]).toBe(20);
});

test("only the bits that a source claims are drawn", () => {
  expect([2, 6, 2 ** 31 - 1, 2 ** 32, 2 ** 53].map(claimedBits)).toEqual([1, 2, 31, 32, 32]);
});

test("autocorrelations of 1, 2, 3, 4 are 1/4 and −3/10; a constant stream has none", () => {
  expect(autocorrelations(Uint32Array.of(1, 2, 3, 4), 2)).toEqual([0.25, -0.3]);
  expect(autocorrelations(Uint32Array.of(5, 5, 5, 5), 2)).toEqual([]);
});
