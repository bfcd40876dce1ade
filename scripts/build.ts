// Builds every package's dist/. With --types, their declarations too.
// It runs bundled, not through tsx, which would spend 15 s transforming the AssemblyScript compiler.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build, type BuildOptions } from "esbuild";
import { buildKernels } from "./build-kernels.ts";
import { filesBelow, pluginFolders, root } from "./workspaces.ts";

const common = {
  absWorkingDir: root,
  bundle: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20",
  // Not the root's tsconfig.json: its `paths` would bundle core into every plugin.
  tsconfigRaw: {},
  logLevel: "warning",
} satisfies BuildOptions;

const present = (entries: Record<string, string>) =>
  Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(join(root, file))));
const packages = pluginFolders().map(({ folder }) => folder);
if (existsSync(join(root, "queue"))) packages.push("queue");

await buildKernels();
for (const file of existsSync(join(root, "core/dist")) ? filesBelow(join(root, "core/dist"), ".js") : [])
  rmSync(file);
await Promise.all([
  build({
    ...common,
    entryPoints: present({
      index: "core/index.ts",
      public: "core/public.ts",
      cli: "core/cli/main.ts",
      worker: "core/engine/worker.ts",
      probe: "core/source/probe-worker.ts",
      testing: "core/testing/index.ts",
      vitest: "core/testing/vitest.ts",
    }),
    outdir: "core/dist",
    splitting: true,
    inject: ["core/eager.ts"],
    minifyWhitespace: true,
  }),
  build({
    ...common,
    entryPoints: Object.fromEntries(packages.map((folder) => [`${folder}/dist/index`, `${folder}/index.ts`])),
    outdir: ".",
  }),
  // Code that runs in the report page, as one script for the page to carry.
  build({
    ...common,
    entryPoints: present({ page: "core/report/page/client/main.ts" }),
    outdir: "core/dist",
    packages: "bundle",
    format: "iife",
    platform: "browser",
    target: "es2022",
    minify: true,
  }),
]).catch(() => process.exit(1));

if (process.argv.includes("--types")) {
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", ".types"];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags], { cwd: root, stdio: "inherit" });
  for (const folder of ["core", ...packages]) {
    rmSync(join(root, folder, "dist/types"), { recursive: true, force: true });
    cpSync(join(root, ".types", folder), join(root, folder, "dist/types"), { recursive: true });
  }
  rmSync(join(root, ".types"), { recursive: true });
}
