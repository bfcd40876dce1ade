import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { didYouMean, InputError } from "../errors.ts";
import { installedPlugins, modulesAbove } from "../plugin/find.ts";
import { productPath, productVersion } from "../product.ts";
import { causeOf } from "../report/files.ts";

const KINDS = ["generator", "test"] as const;

function manifest(name: string, kind: string, folder: string): object {
  const visible = modulesAbove(folder).some((modules) => existsSync(join(modules, "rngcrush/package.json")));
  return {
    name,
    version: "0.1.0",
    description: `A ${kind} plugin for rngcrush`,
    keywords: ["rngcrush", `rngcrush-${kind}`],
    type: "module",
    exports: "./index.js",
    files: kind === "test" ? ["index.js", "battery.json"] : ["index.js"],
    scripts: { test: "node --test" },
    peerDependencies: { rngcrush: `>=${productVersion()}` },
    // Optional, so that npm uses the copy that is running instead of fetching a second one.
    peerDependenciesMeta: { rngcrush: { optional: true } },
    devDependencies: visible
      ? undefined
      : { rngcrush: `file:${relative(folder, productPath()).replaceAll("\\", "/")}` },
  };
}

/** Writes a new plugin package into the working folder. */
export function scaffold(givenKind: string, givenName: string): { id: string; folder: string } {
  const kind = KINDS.find((each) => each === givenKind);
  if (!kind)
    throw new InputError(`a plugin is a generator or a test, not "${givenKind}".${didYouMean(givenKind, KINDS)}`);
  const pattern = new RegExp(`^(@[a-z\\d][\\w.-]*/)?(?:rngcrush-${kind}-)?([a-z][a-z\\d]*(?:-[a-z\\d]+)*)$`);
  const [, scope = "", id] = pattern.exec(givenName) ?? [];
  if (!id || givenName.length > 150) {
    throw new InputError(
      `a plugin's name is lower-case letters, digits and hyphens, such as my-${kind} or @team/my-${kind} (got "${givenName}")`,
    );
  }
  const folder = `rngcrush-${kind}-${id}`;
  if (existsSync(folder)) throw new InputError(`${folder} exists already, and was left as it is`);
  const taken = installedPlugins(kind).find((each) => each.id === id);
  if (taken)
    throw new InputError(`there is a ${kind} "${id}" already, in ${taken.packageName}: choose another name`);

  const templates = productPath("templates", kind);
  try {
    mkdirSync(folder);
    writeFileSync(
      join(folder, "package.json"),
      `${JSON.stringify(manifest(scope + folder, kind, resolve(folder)), null, 2)}\n`,
    );
    for (const file of readdirSync(templates)) {
      const text = readFileSync(join(templates, file), "utf8");
      writeFileSync(
        join(folder, file),
        text.replace(/my-id|my-package/g, (mark) => (mark === "my-id" ? id : scope + folder)),
      );
    }
  } catch (error) {
    throw new InputError(`cannot write ${folder}: ${causeOf(error)}`);
  }
  return { id, folder };
}
