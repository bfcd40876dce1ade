import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { didYouMean, InputError } from "../errors.ts";
import { productPath } from "../product.ts";

export type PluginKind = "generator" | "test";

/** Where a plugin's code is. */
export interface PluginRef {
  kind: PluginKind;
  path: string;
  /** Absent for a plugin named by its path. */
  packageName?: string;
}

export interface Installed {
  id: string;
  packageName: string;
  folder: string;
}

const PACKAGE_NAME = /^(@[\w.~-]+\/)?\w[\w.~-]*$/;

export const isPath = (name: string) => /^\.\.?[\\/]|\.[cm]?[jt]sx?$/.test(name) || isAbsolute(name);
export const isBuiltIn = (ref: PluginRef) => ref.packageName?.startsWith("@rngcrush/") ?? false;

/** Every node_modules that Node would look in from this folder, the nearest first. */
export function modulesAbove(folder: string): string[] {
  const parent = dirname(folder);
  return [join(folder, "node_modules"), ...(parent === folder ? [] : modulesAbove(parent))];
}

/** Our own packages come first, then the user's, and only then those that lie beside a global install. */
function moduleFolders(from: string): string[] {
  const [own, ...beside] = modulesAbove(productPath());
  return [...new Set([own, ...modulesAbove(resolve(from)), ...modulesAbove(process.cwd()), ...beside])];
}

function conventionalId(kind: PluginKind, packageName: string): string | undefined {
  return new RegExp(`^(?:@rngcrush/|(?:@[^/]+/)?rngcrush-)${kind}-(.+)$`).exec(packageName)?.[1];
}

/** The package that `from` lies in, so that an author can run a plugin from inside its own folder. */
export function enclosingPackage(
  from: string,
): { packageName: string; folder: string; type?: string } | undefined {
  for (let folder = resolve(from); folder !== dirname(folder); folder = dirname(folder)) {
    if (!existsSync(join(folder, "package.json"))) continue;
    const { name = "", type } = manifestOf(folder);
    return { packageName: name, folder, type };
  }
  return undefined;
}

function manifestOf(folder: string): {
  name?: string;
  type?: string;
  exports?: { "."?: Record<string, unknown> };
} {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  } catch {
    return {};
  }
}

/** The plugins of one kind that are installed, found by their packages' names. None is loaded. */
export function installedPlugins(kind: PluginKind, from = process.cwd()): Installed[] {
  const list = (folder: string) =>
    statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  const packages = moduleFolders(from).flatMap((modules) =>
    list(modules)
      .flatMap((name) =>
        name.startsWith("@") ? list(join(modules, name)).map((inner) => `${name}/${inner}`) : name,
      )
      .map((packageName) => ({ packageName, folder: join(modules, packageName) })),
  );
  const found = new Map<string, Installed>();
  for (const each of [...packages, enclosingPackage(from) ?? []].flat()) {
    const id = conventionalId(kind, each.packageName);
    if (id && !found.has(each.packageName) && existsSync(each.folder))
      found.set(each.packageName, { id, packageName: each.packageName, folder: each.folder });
  }
  return [...found.values()];
}

export async function refOf(kind: PluginKind, { packageName, folder }: Omit<Installed, "id">): Promise<PluginRef> {
  return { kind, packageName, path: await entryOf(folder) };
}

async function entryOf(linked: string): Promise<string> {
  const folder = realpathSync.native(linked);
  const { name, exports } = manifestOf(folder);
  // The common shape needs no resolver, whose loading would cost every run several milliseconds.
  const { types: _types, default: plain, ...others } = exports?.["."] ?? {};
  if (typeof plain === "string" && Object.keys(others).length === 0) return join(folder, plain);
  if (exports && name) {
    const { resolve: resolveImport } = await import("import-meta-resolve");
    return fileURLToPath(resolveImport(name, pathToFileURL(join(folder, "package.json")).href));
  }
  const { createRequire } = await import("node:module");
  return createRequire(import.meta.url).resolve(folder);
}

function locate(packageName: string, from: string): Omit<Installed, "id"> | undefined {
  if (!PACKAGE_NAME.test(packageName)) return undefined;
  const holds = (modules: string) => existsSync(join(modules, packageName, "package.json"));
  // Nearly every plugin is in the first place, and listing the others is slow enough to show in the start-up.
  const own = productPath("node_modules");
  const home = holds(own) ? own : moduleFolders(from).find(holds);
  return home === undefined ? undefined : { packageName, folder: join(home, packageName) };
}

/** The entry of a package that is installed beside rngcrush or in the user's project. */
export async function findPackage(packageName: string): Promise<string | undefined> {
  const found = locate(packageName, process.cwd());
  return found && entryOf(found.folder);
}

/** Finds a plugin by its id, its package's name, or a path relative to `from`. */
export async function findPlugin(kind: PluginKind, name: string, from = process.cwd()): Promise<PluginRef> {
  if (isPath(name)) {
    const path = resolve(from, name);
    const found = statSync(path, { throwIfNoEntry: false });
    if (!found) throw new InputError(`there is no file ${path}`);
    return { kind, path: found.isDirectory() ? await entryOf(path) : path };
  }
  const direct = locate(`@rngcrush/${kind}-${name}`, from) ?? locate(`rngcrush-${kind}-${name}`, from);
  if (direct) return refOf(kind, direct);

  const installed = installedPlugins(kind, from);
  const matches = installed.filter(({ id, packageName }) => name === id || name === packageName);
  if (matches.length > 1) {
    const names = matches.map(({ packageName }) => packageName).join(" and ");
    throw new InputError(`${kind} "${name}" is in both ${names}: name the package`);
  }
  // A bare word that happens to be some other package's name is more likely a slip than a plugin.
  const named = matches[0] ?? (/[-/]/.test(name) ? locate(name, from) : undefined);
  if (named) return refOf(kind, named);
  const ids = installed.map(({ id }) => id);
  throw new InputError(`unknown ${kind} "${name}".${didYouMean(name, ids)} "rngcrush list" shows them all.`);
}
