import { InputError } from "../../errors.ts";
import type { GeneratorPlugin } from "../../plugin/generator.ts";
import { importFile } from "../../plugin/import.ts";
import { validatePlugin } from "../../plugin/validate.ts";
import { allocateDraws, layoutOf } from "../domain.ts";
import type { GivenParams } from "../generator-params.ts";
import { generatorReader } from "../generator-reader.ts";
import { interpret, type Interpretation } from "../infer/interpret.ts";
import { prepareSource, type Prepared } from "../open-generator.ts";
import { refuseFlags, type SourceOptions } from "../options.ts";
import { containerOfDraws, sampleOf, takeDraws } from "./drawer.ts";
import { loadExport, type ModuleRef } from "./module.ts";
import { callingNotes, isPlugin, start, startFactory, type Started } from "./shape.ts";

export interface Question {
  ref: ModuleRef;
  given: GivenParams;
  options: SourceOptions;
  /** Set for a package, whose default export must be a plugin. */
  mustBePlugin: boolean;
}

/** How instances made from one seed in one thread behave: alike, each carrying on from the last, or unalike. */
export type Instances = "alike" | "entangled" | "unalike";

export type Answer = { first: string; instances?: Instances } & (
  | { prepared: Prepared; isDefault: boolean }
  | { interpretation: Interpretation; seeded: Started["seeded"]; takesSeed: boolean }
);

/** How many draws are compared to tell whether a source repeats itself. */
const COMPARED = 64;

/** `begin` makes an instance, and returns a function that writes out its next draws. */
function compareInstances(begin: () => () => string): { first: string; instances: Instances } {
  const first = begin()();
  if (begin()() !== first) return { first, instances: "unalike" };
  const together = [begin(), begin()];
  return { first, instances: together.every((next) => next() === first) ? "alike" : "entangled" };
}

async function probePlugin(plugin: GeneratorPlugin, given: GivenParams, options: SourceOptions) {
  const prepared = await prepareSource(plugin, given, options);
  const { seed = 0n, conversion } = prepared.plan;
  const layout = layoutOf((conversion.law?.driver ?? conversion).domain);
  const begin = () => {
    const reader = generatorReader(plugin, prepared.params, seed);
    return () => {
      const block = allocateDraws(layout, COMPARED);
      return block.subarray(0, reader.read(block)).join();
    };
  };
  return { prepared, ...compareInstances(begin) };
}

/** Runs a user's module far enough to say what it is. The thread is thrown away afterwards. */
export async function probe({ ref, given, options, mustBePlugin }: Question): Promise<Answer> {
  const value = await loadExport(ref);
  if (mustBePlugin || isPlugin(value)) {
    validatePlugin("generator", value, ref.name);
    const isDefault = (await importFile(ref.path)).default === value;
    return { ...(await probePlugin(value as GeneratorPlugin, given, options)), isDefault };
  }
  if (Object.keys(given).length > 0) throw new InputError("only a generator plugin takes parameters");
  refuseFlags(options, ["input", "column"], "it is a module, not a data file");
  const { draw, taken, seeded } = start(value, options);
  const interpretation = await interpret(sampleOf(taken), options, containerOfDraws(draw, taken));
  interpretation.notes.push(...callingNotes(value, seeded));
  if (!seeded)
    return { interpretation, seeded, takesSeed: false, first: sampleOf(taken.slice(0, COMPARED)).join() };
  const begin = (seed: bigint) => {
    const fresh = startFactory(value, seed, seeded);
    return () => sampleOf(takeDraws(fresh, COMPARED)).join();
  };
  const compared = compareInstances(() => begin(seeded.seed));
  const heedsSeed = () => {
    try {
      return compared.instances !== "unalike" && begin(seeded.seed ^ 0x5555n)() !== compared.first;
    } catch {
      return true;
    }
  };
  return { interpretation, seeded, takesSeed: (value as () => void).length > 0 || heedsSeed(), ...compared };
}
