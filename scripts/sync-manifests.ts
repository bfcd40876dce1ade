// Writes each plugin's package.json from its source, and lists the plugins in the root's.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesBelow, pluginFolders, root } from "./workspaces.ts";

const write = (path: string, manifest: object) => writeFileSync(path, JSON.stringify(manifest, null, 2) + "\n");
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const { version, license } = manifest;
const atThisVersion = (names: string[]) => Object.fromEntries(names.toSorted().map((name) => [name, version]));

for (const { kind, id, name, folder } of pluginFolders()) {
  const sources = filesBelow(join(root, folder), ".ts").filter((file) => !file.endsWith(".test.ts"));
  const imports = sources.flatMap((file) => [
    ...readFileSync(file, "utf8").matchAll(/from "(@rngcrush\/[\w-]+)/g),
  ]);
  write(join(root, folder, "package.json"), {
    name,
    version,
    description: `The ${id} ${kind} of rngcrush`,
    license,
    type: "module",
    exports: { ".": { types: "./dist/types/index.d.ts", default: "./dist/index.js" } },
    files: ["dist"],
    peerDependencies: atThisVersion(imports.map((match) => match[1])),
  });
}

const bundled = ["@rngcrush/core", ...pluginFolders().map(({ name }) => name)].sort();
const outside = Object.entries(manifest.dependencies).filter(([name]) => !name.startsWith("@rngcrush/"));
const dependencies = [...Object.entries(atThisVersion(bundled)), ...outside];
manifest.dependencies = Object.fromEntries(dependencies.sort(([a], [b]) => a.localeCompare(b, "en")));
manifest.bundleDependencies = bundled;
write(join(root, "package.json"), manifest);

// Peers, not dependencies: what a bundled package depends on is bundled too, platform binaries included.
const core = JSON.parse(readFileSync(join(root, "core/package.json"), "utf8"));
write(join(root, "core/package.json"), { ...core, version, peerDependencies: Object.fromEntries(outside) });
