import type { PluginRef } from "../plugin/find.ts";
import type { Params } from "../plugin/params.ts";
import type { TestPlugin } from "../plugin/test.ts";

/** A battery as it is written: schemas/battery.schema.json describes each field. */
export interface BatteryFile {
  $schema?: string;
  schemaVersion?: 1;
  name: string;
  description?: string;
  extend?: string | string[];
  alpha?: number;
  fit?: boolean;
  endless?: boolean;
  tests?: BatteryEntry[];
}

export interface BatteryEntry {
  test: string;
  id?: string;
  number?: number;
  params?: Params;
  grow?: { param: string; max?: number; replicate?: boolean };
  fromRound?: number;
}

/** An entry whose plugin is loaded and whose parameters are checked. */
export interface Entry {
  id: string;
  number?: number;
  ref: PluginRef;
  plugin: TestPlugin;
  params: Params;
  replications: number;
  grow?: BatteryEntry["grow"];
  fromRound?: number;
}

export interface Battery extends Pick<BatteryFile, "name" | "description" | "alpha" | "fit" | "endless"> {
  entries: Entry[];
}
