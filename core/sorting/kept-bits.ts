/** Says why a test that needs the first `bits` of a word, the skipped ones included, cannot have them. */
export function checkBitsLeft(bits: number, skipBits: number): string | undefined {
  if (bits <= 32) return undefined;
  const advice = skipBits ? "skip fewer bits, or make the test smaller" : "make the test smaller";
  return `these sizes need ${bits - skipBits} bits of each number, and skipBits ${skipBits} leaves ${32 - skipBits}: ${advice}`;
}

/** What a finding adds after "numbers" when their leading bits were skipped. */
export function droppedBits(skipBits: number): string {
  return skipBits ? ` (with ${skipBits} leading ${skipBits === 1 ? "bit" : "bits"} dropped)` : "";
}
