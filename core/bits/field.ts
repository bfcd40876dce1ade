/** The bits that a test takes from each word: `bits` of them, after the leading `skipBits`. */
export interface BitField {
  skipBits: number;
  bits: number;
}

/** Says why the field does not fit in a word. */
export function checkField({ skipBits, bits }: BitField): string | undefined {
  if (skipBits + bits <= 32) return undefined;
  return `skipBits + bits must be at most 32 (got ${skipBits} + ${bits})`;
}

/** The field in words, for a finding. */
export function describeField({ skipBits, bits }: BitField): string {
  if (bits === 32) return "whole words";
  if (skipBits === 0) return `the top ${bits === 1 ? "bit" : `${bits} bits`} of each word`;
  return `the ${bits === 1 ? "bit" : `${bits} bits`} below the top ${skipBits} of each word`;
}
