import { InputError } from "../errors.ts";
import { parseInteger } from "../integer.ts";
import type { SourceOptions } from "./options.ts";

const ATTEMPTS = 200;

export function randomSeed(bits: number): bigint {
  const words = crypto.getRandomValues(new Uint32Array(Math.ceil(bits / 32)));
  return BigInt.asUintN(
    bits,
    words.reduce((seed, word) => (seed << 32n) | BigInt(word), 0n),
  );
}

export interface Seeding {
  usual: bigint;
  bits: number;
  /** Whether a drawn seed will do. */
  suits?(seed: bigint): boolean;
}

export function chooseSeed(given: SourceOptions["seed"], { usual, bits, suits }: Seeding): bigint {
  if (given !== "random") return given === undefined ? usual : parseInteger(given, "the seed");
  let seed = randomSeed(bits);
  for (let attempt = 0; attempt < ATTEMPTS && suits && !suits(seed); attempt++) seed = randomSeed(bits);
  return seed;
}

export function refuseSeed({ seed }: SourceOptions, name: string): void {
  if (seed !== undefined) throw new InputError(`${name} takes no seed: leave out --seed`);
}
