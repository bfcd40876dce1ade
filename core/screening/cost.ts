/** `Needs.cost` for a test that takes `perWord` nanoseconds once warm, and `fixed` seconds to compile, fill its tables and judge. */
export function costOf(words: number, perWord: number, fixed: number): number {
  return perWord + (1e9 * fixed) / words;
}
