import { isBuiltIn } from "../plugin/find.ts";
import { loadGenerator } from "../plugin/load.ts";
import { generatorReader } from "./generator-reader.ts";
import type { Plan } from "./plan.ts";
import type { DrawReader } from "./types.ts";

/** Opens a plan's recipe at its start, on the calling thread, with the plan's seed. */
export async function openReader({ recipe, seed = 0n }: Plan): Promise<DrawReader> {
  if (!recipe) throw new Error("this source is read on the main thread");
  if (recipe.kind === "file") return (await import("./data/reader.ts")).fileReader(recipe);
  if (recipe.kind === "module") return (await import("./code/module.ts")).moduleReader(recipe, seed);
  return generatorReader(await loadGenerator(recipe.ref), recipe.params, seed, isBuiltIn(recipe.ref));
}
