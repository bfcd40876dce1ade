import { library } from "./library.ts";

/** A fault in what the user gave us. The command line prints its message alone and exits 2. */
export class InputError extends Error {
  override name = "InputError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A sentence, with its leading space, that names the nearest valid name. */
export function didYouMean(given: string, valid: readonly string[]): string {
  if (valid.length === 0) return "";
  const { distance } = library<typeof import("fastest-levenshtein")>("fastest-levenshtein");
  const lower = given.slice(0, 200).toLowerCase();
  const score = (name: string) => {
    const edits = distance(lower, name.toLowerCase());
    return lower.length > 1 && name.toLowerCase().startsWith(lower) ? Math.min(edits, 1.5) : edits;
  };
  return ` Did you mean "${valid.reduce((best, name) => (score(name) < score(best) ? name : best))}"?`;
}
