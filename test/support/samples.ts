import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { measure, soundGenerator } from "@rngcrush/core/testing";

/** The worked examples of Banks, Carson, Nelson and Nicol, Discrete-Event System Simulation, chapter 7. */
export const examplePath = (name: "uniformity" | "autocorrelation") =>
  fileURLToPath(new URL(`../fixtures/${name}-example.txt`, import.meta.url));

export const example = (name) =>
  Float64Array.from(readFileSync(examplePath(name), "utf8").match(/[\d.]+/g), Number);

/** Sound values k / levels. */
export function soundValues(count: number, levels = 2 ** 32, seed = 1) {
  const words = new Uint32Array(count);
  soundGenerator.create(BigInt(seed)).fill(words);
  return Float64Array.from(words, (word) => Math.floor((word / 2 ** 32) * levels) / levels);
}

/** Measures values, telling the test how many levels they have. */
export const measureValues = (plugin, params, values, levels = 2 ** 53) =>
  measure(plugin, params, Float64Array.from(values), { traits: { levels } });

/** Every sequence of `length` whole numbers below `levels`. */
export function everySequence(length: number, levels: number): number[][] {
  return Array.from({ length: levels ** length }, (_, index) =>
    Array.from({ length }, (_, place) => Math.floor(index / levels ** place) % levels),
  );
}

/** The shares of equally likely outcomes that are at most, and at least, `value`. */
export function sharesAround(outcomes: number[], value: number) {
  const share = (holds) => outcomes.filter(holds).length / outcomes.length;
  return { left: share((x) => x <= value + 1e-9), right: share((x) => x >= value - 1e-9) };
}

export const tailsOf = ({ logLeft, logRight }) => ({ left: Math.exp(logLeft), right: Math.exp(logRight) });
