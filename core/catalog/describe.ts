import { loadBattery } from "../battery/load.ts";
import { builtInBatteries } from "../battery/read.ts";
import { didYouMean, InputError } from "../errors.ts";
import { findPlugin, installedPlugins, isPath, type PluginKind, type PluginRef } from "../plugin/find.ts";
import { valueFor, type GeneratorParams, type GeneratorPlugin } from "../plugin/generator.ts";
import { importFile } from "../plugin/import.ts";
import { loadGenerator, loadTest } from "../plugin/load.ts";
import { MAX_BLOCK } from "../plugin/test.ts";
import { allocateDraws, domainOf, layoutOf } from "../source/domain.ts";
import { parseSpec, resolveGeneratorParams, type GivenParams } from "../source/generator-params.ts";
import { batteryPage, generatorPage, testPage, type Page } from "./pages.ts";

const TIMING_MS = 80;

/** The best block's rate, so that warming up does not count. */
function measureSpeed(plugin: GeneratorPlugin, params: GeneratorParams): string | undefined {
  const block = allocateDraws(layoutOf(domainOf(valueFor(plugin.output, params))), MAX_BLOCK);
  const instance = plugin.create(valueFor(plugin.defaultSeed ?? 0n, params), params);
  let best = Infinity;
  for (const end = performance.now() + TIMING_MS; performance.now() < end;) {
    const began = performance.now();
    if ((instance.fill(block) ?? block.length) < block.length) return undefined;
    best = Math.min(best, performance.now() - began);
  }
  return `${((best * 1e6) / MAX_BLOCK).toPrecision(2)} ns a draw on this machine`;
}

/** Without the parameters that it requires, a generator is described in general. */
export function paramsIfComplete(plugin: GeneratorPlugin, given: GivenParams = {}): GeneratorParams | undefined {
  const general =
    Object.keys(given).length === 0 &&
    Object.values(plugin.params ?? {}).some((each) => each.default === undefined);
  return general ? undefined : resolveGeneratorParams(plugin, given);
}

async function pluginPage(ref: PluginRef, given: GivenParams): Promise<Page> {
  if (ref.kind === "test") return testPage(await loadTest(ref));
  const plugin = await loadGenerator(ref);
  const params = paramsIfComplete(plugin, given);
  return generatorPage(plugin, params, params && measureSpeed(plugin, params));
}

/** Every battery, generator and test of this name. */
export async function describe(spec: string): Promise<Page[]> {
  if (/\.json$/i.test(spec)) return [batteryPage(await loadBattery(spec))];
  if (isPath(spec)) {
    const ref = await findPlugin("test", spec);
    const exported = (await importFile(ref.path).catch(() => undefined))?.default;
    return [await pluginPage({ ...ref, kind: "create" in Object(exported) ? "generator" : "test" }, {})];
  }
  const { name, given } = parseSpec(spec);
  const pages = builtInBatteries().includes(name) ? [batteryPage(await loadBattery(name))] : [];
  const known = builtInBatteries();
  for (const kind of ["generator", "test"] satisfies PluginKind[]) {
    const installed = installedPlugins(kind);
    known.push(...installed.map(({ id }) => id));
    if (installed.some(({ id, packageName }) => name === id || name === packageName)) {
      pages.push(await pluginPage(await findPlugin(kind, name), given));
    }
  }
  if (pages.length === 0)
    throw new InputError(`there is no battery, generator or test "${name}".${didYouMean(name, known)}`);
  return pages;
}
