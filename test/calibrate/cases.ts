import { loadBattery } from "../../core/battery/load.ts";
import type { Case } from "./calibrate.ts";

/** The entries of these batteries, each test at each set of parameters once. `only` names ids of entries or of tests. */
export async function casesOf(batteries: string[], only?: string[]): Promise<Case[]> {
  const cases = new Map<string, Case>();
  for (const battery of batteries) {
    const { name, entries } = await loadBattery(battery);
    for (const { id, plugin, params: own, replications, fromRound } of entries) {
      const params = { ...own, replications };
      const key = JSON.stringify([plugin.id, params]);
      if (cases.has(key) || (only && !only.includes(id) && !only.includes(plugin.id))) continue;
      cases.set(key, { id: `${name}/${id}`, plugin, params, fromRound });
    }
  }
  return [...cases.values()];
}
