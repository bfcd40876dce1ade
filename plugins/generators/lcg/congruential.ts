import {
  advanceAffine,
  bitLength,
  formatInteger,
  fromWords,
  gcd,
  isPowerOfTwo,
  kernelFill,
  seedBelow,
  toWords,
  wordState,
  type Congruence,
  type GeneratorInstance,
} from "@rngcrush/core";
import stepper from "./step.wasm.ts";

/** x, a, c, m, d and m's reciprocal, four words each, as the kernel reads them. */
const FIELDS = 6;
const fillByKernel = kernelFill(stepper, 4 * FIELDS);

export const MAX_MODULUS = 1n << 128n;

export function checkCongruence({ m, ...terms }: Congruence): string | undefined {
  const [name, value] = Object.entries(terms).find(([, term]) => term >= m) ?? [];
  if (value === undefined) return undefined;
  return `${name} must be below m = ${formatInteger(m)} (got ${value}, which acts as ${value % m})`;
}

export function warnOfSeed(seed: bigint, { a, c, m, d = 0n }: Congruence): string | undefined {
  if (((d * seed + a) * seed + c) % m === seed) return `Seed ${seed} is absorbing: every output will be ${seed}.`;
  const shared = gcd(seed, m);
  if (c !== 0n || shared === 1n) return undefined;
  const [fault, remedy] = isPowerOfTwo(m)
    ? ["is even", "an odd one"]
    : ["shares a factor with m", "one prime to m"];
  return `Seed ${seed} ${fault}: every output will be a multiple of ${shared}, and the period may be shorter. Use ${remedy}.`;
}

function kernelFunction({ m, d }: Congruence) {
  if (!d && isPowerOfTwo(m)) return m <= 1n << 32n ? "wrap32" : m <= 1n << 64n ? "wrap64" : "wrap128";
  if (!d && m <= 1n << 31n) return "reduce31";
  return m <= 1n << 64n ? "reduce64" : undefined;
}

/** Rough nanoseconds per draw. */
export function costOf(congruence: Congruence): number {
  const costs = { wrap32: 0.25, wrap64: 0.65, wrap128: 3, reduce31: 0.5, reduce64: 10, bigint: 170 };
  if (!congruence.d) return costs[kernelFunction(congruence) ?? "bigint"];
  return congruence.m > 1n << 64n ? 2 * costs.bigint : isPowerOfTwo(congruence.m) ? 3 : 2 * costs.reduce64;
}

function fillByBigInt(state: Uint32Array, { a, c, m, d = 0n }: Congruence, words: Uint32Array): void {
  const view = new DataView(words.buffer, words.byteOffset, words.byteLength);
  let x = fromWords(state);
  for (let at = 0; at < words.byteLength; at += 16) {
    x = ((d ? d * x + a : a) * x + c) % m;
    view.setBigUint64(at, x, true);
    view.setBigUint64(at + 8, x >> 64n, true);
  }
  state.set(toWords(x, 4));
}

function prepare(congruence: Congruence) {
  const { a, c, m, d = 0n } = congruence;
  const reciprocal = (MAX_MODULUS - 1n) / (m << BigInt(64 - Math.min(64, bitLength(m))));
  const fields = Uint32Array.from([0n, a, c, m, d, reciprocal].flatMap((field) => [...toWords(field, 4)]));
  return { a, c, m, d, fields, name: kernelFunction(congruence) } as const;
}

/** Seeding tests open one congruence from very many seeds. */
let latest: ReturnType<typeof prepare> | undefined;

/** An instance of x ← (d·x² + a·x + c) mod m. Errors name the generator `id`. */
export function createCongruential(
  id: string,
  congruence: Congruence,
  seed: bigint,
): GeneratorInstance<Uint32Array> {
  const { a, c, m, d = 0n } = congruence;
  if (latest?.a !== a || latest.c !== c || latest.m !== m || latest.d !== d) latest = prepare(congruence);
  const { fields, name } = latest;
  const state = toWords(seedBelow(id, seed, m), 4);
  return {
    fill(words) {
      if (!name) return fillByBigInt(state, congruence, words);
      fields.set(state);
      fillByKernel(name, fields, words);
      state.set(fields.subarray(0, 4));
    },
    skip: d ? undefined : (draws) => state.set(toWords(advanceAffine(fromWords(state), congruence, draws), 4)),
    ...wordState(state, (words) => fromWords(words) < m),
  };
}

/** What a generator with fixed a, c and m declares, beyond its name and its page. */
export function fixedCongruential(id: string, congruence: Congruence) {
  return {
    id,
    output: { range: [0n, congruence.m - 1n] as const },
    defaultSeed: 1n,
    seedBits: bitLength(congruence.m - 1n),
    cost: costOf(congruence),
    congruence: () => congruence,
    warn: (seed: bigint) => warnOfSeed(seed, congruence),
    create: (seed: bigint) => createCongruential(id, congruence, seed),
  };
}
