import { isBuiltIn } from "../plugin/find.ts";
import { loadGenerator } from "../plugin/load.ts";
import { generatorReader } from "./generator-reader.ts";
import type { Plan } from "./plan.ts";
import type { DrawReader } from "./types.ts";

/** Opens a plan's recipe at its start, on the calling thread, with the plan's seed. */
export async function openReader(plan: Plan): Promise<DrawReader> {
  return underLaw(await openRecipe(plan), plan);
}

async function openRecipe({ recipe, seed = 0n }: Plan): Promise<DrawReader> {
  if (!recipe) throw new Error("this source is read on the main thread");
  if (recipe.kind === "file") return (await import("./data/reader.ts")).fileReader(recipe);
  if (recipe.kind === "module") return (await import("./code/module.ts")).moduleReader(recipe, seed);
  return generatorReader(await loadGenerator(recipe.ref), recipe.params, seed, isBuiltIn(recipe.ref));
}

/** Puts a reader's samples through the CDF of the plan's distribution, if it has one. */
export async function underLaw(reader: DrawReader, { conversion: { law } }: Plan): Promise<DrawReader> {
  return law ? (await import("./law/through.ts")).throughLaw(reader, law) : reader;
}
