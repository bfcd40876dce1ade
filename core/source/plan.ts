import type { PluginRef } from "../plugin/find.ts";
import type { GeneratorParams } from "../plugin/generator.ts";
import type { Conversion } from "./convert.ts";
import type { FileRecipe } from "./data/reader.ts";
import type { OpenSource, SourcePlan } from "./types.ts";

export type Recipe = { kind: "generator"; ref: PluginRef; params: GeneratorParams } | FileRecipe;

export type Plan = SourcePlan<Recipe, Conversion>;
export type Source = OpenSource<Plan>;
