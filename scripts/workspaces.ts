import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

export const root = join(import.meta.dirname, "..");

export interface PluginFolder {
  kind: "generator" | "test";
  id: string;
  name: string;
  /** Relative to the root. */
  folder: string;
}

export function pluginFolders(): PluginFolder[] {
  return (["generator", "test"] as const).flatMap((kind) =>
    readdirSync(join(root, `plugins/${kind}s`))
      .map((id) => ({ kind, id, name: `@rngcrush/${kind}-${id}`, folder: `plugins/${kind}s/${id}` }))
      .filter(({ folder }) => existsSync(join(root, folder, "index.ts"))),
  );
}

/** Every file below a folder whose name has this ending, build output and dependencies aside. */
export function filesBelow(folder: string, ending: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return path.endsWith(ending) ? [path] : [];
    return entry.name === "node_modules" || entry.name === "dist" ? [] : filesBelow(path, ending);
  });
}
