import type { PluginRef } from "../plugin/find.ts";
import type { GeneratorParams } from "../plugin/generator.ts";
import type { ModuleRecipe } from "./code/module.ts";
import { traitsOf, type Conversion } from "./convert.ts";
import type { FileRecipe } from "./data/reader.ts";
import { layoutOf } from "./domain.ts";
import type { OpenSource, SourcePlan } from "./types.ts";

export type Recipe = { kind: "generator"; ref: PluginRef; params: GeneratorParams } | FileRecipe | ModuleRecipe;

export type Plan = SourcePlan<Recipe, Conversion>;
export type Source = OpenSource<Plan>;

export function planOf(conversion: Conversion, rest: Omit<Plan, "layout" | "traits" | "conversion">): Plan {
  return { layout: layoutOf(conversion.domain), traits: traitsOf(conversion), conversion, ...rest };
}
