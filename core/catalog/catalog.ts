import { builtInBatteries, readBattery } from "../battery/read.ts";
import { messageOf } from "../errors.ts";
import { installedPlugins, refOf, type Installed, type PluginKind } from "../plugin/find.ts";
import { loadGenerator, loadTest } from "../plugin/load.ts";

export const SECTIONS = ["batteries", "generators", "tests"] as const;
export type Section = (typeof SECTIONS)[number];

export interface Listed {
  id: string;
  summary: string;
  package?: string;
  /** Why an installed plugin cannot be used. */
  error?: string;
}

async function listed(kind: PluginKind, installed: Installed): Promise<Listed> {
  const { id, packageName } = installed;
  try {
    const { summary } = await (kind === "test" ? loadTest : loadGenerator)(await refOf(kind, installed));
    return { id, summary, package: packageName };
  } catch (error) {
    return { id, summary: "", package: packageName, error: messageOf(error) };
  }
}

/** All that is installed of one kind, by id. One broken plugin does not hide the rest. */
export async function listSection(section: Section): Promise<Listed[]> {
  const kind = section === "tests" ? "test" : "generator";
  const all =
    section === "batteries"
      ? builtInBatteries().map(async (id) => ({ id, summary: (await readBattery(id)).description ?? "" }))
      : installedPlugins(kind).map((installed) => listed(kind, installed));
  return (await Promise.all(all)).sort((a, b) => (a.id < b.id ? -1 : 1));
}
