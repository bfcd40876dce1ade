import type { GeneratorPlugin } from "@rngcrush/core";
import { minstdSeededDirectly, seedingFaults, seedLowByte, streamFaults } from "../support/flawed-field.ts";
import { kinds } from "../support/flawed-kinds.ts";
import { flawed } from "../support/flawed.ts";
import { jsf32, soundShapes } from "../support/sound.ts";

export type Group = "corpus" | "kinds" | "field" | "seeding" | "sound" | "shapes";

export interface Row {
  id: string;
  group: Group;
  /** The generator, or the name of a built-in one. */
  generator: GeneratorPlugin | string;
  /** The kind of flaw, for the further generators. */
  kind?: string;
  /** Its file in test/support and its name there, for those whose seeding is judged. */
  exported?: string;
}

const EXPORTED = new Map<GeneratorPlugin | string, string>([
  [jsf32, "sound.ts#jsf32"],
  [minstdSeededDirectly, "flawed-field.ts#minstdSeededDirectly"],
  [seedLowByte, "flawed-field.ts#seedLowByte"],
]);

const rowsOf = (group: Group, generators: (GeneratorPlugin | string)[], kind?: string): Row[] =>
  generators.map((generator) => ({
    id: typeof generator === "string" ? generator : generator.id,
    group,
    generator,
    kind,
    exported: EXPORTED.get(generator),
  }));

export const rows: Row[] = [
  ...rowsOf("corpus", Object.values(flawed)),
  ...Object.entries(kinds).flatMap(([kind, generators]) => rowsOf("kinds", generators, kind)),
  ...rowsOf("field", streamFaults),
  ...rowsOf("seeding", seedingFaults),
  ...rowsOf("sound", ["sfc32", jsf32, "xoshiro128starstar", "pcg32", "splitmix64", "system"]),
  ...rowsOf("shapes", soundShapes),
];

export const isSound = ({ group }: Row) => group === "sound" || group === "shapes";

/** The batteries that each group is put through. */
export const BATTERIES: Record<Group, string[]> = {
  corpus: ["quick", "standard", "endless"],
  kinds: ["quick"],
  field: ["quick"],
  seeding: ["seeds"],
  sound: ["quick", "standard", "endless", "seeds"],
  shapes: ["quick"],
};

/**
 * Other testers on one seed's stream through a pipe: the statistics below 1e-10 in TestU01's SmallCrush and in
 * SmokeRand's express, and log2 of the bytes at PractRand's first failure, up to 2 GiB. 0 is a miss.
 */
export const PEERS: Record<string, [smallCrush: number, express: number, practRand: number]> = {
  lcg69069: [12, 6, 12],
  xorshift32: [4, 2, 16],
  xorshift128: [1, 2, 19],
  mwc1616: [2, 1, 28],
  lcg48: [4, 3, 20],
  lcg64hi: [0, 1, 25],
  lcg96hi: [0, 0, 0],
  lcg128hi: [0, 0, 0],
  mulberry32: [0, 0, 30],
  splitmix32: [0, 0, 29],
  mt19937: [0, 0, 0],
  xoshiro128plus: [0, 1, 24],
  xorshift128plus_lo: [0, 1, 24],
  lfib17_5: [4, 2, 18],
  lfib607_273: [0, 2, 27],
  r250: [1, 3, 21],
  superduper: [1, 3, 16],
  mwc64: [1, 0, 0],
};
