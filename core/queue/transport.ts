import { pathToFileURL } from "node:url";
import type * as Transport from "@rngcrush/queue";
import { InputError } from "../errors.ts";
import { findPackage } from "../plugin/find.ts";

/** The queue package, which only those who use a queue install. */
export async function loadTransport(): Promise<typeof Transport> {
  const path = await findPackage("@rngcrush/queue");
  if (!path) throw new InputError("--queue needs the package @rngcrush/queue: install it beside rngcrush");
  return import(pathToFileURL(path).href);
}
