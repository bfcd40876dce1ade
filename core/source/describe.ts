import { formatCount } from "../format.ts";
import { scaledBits, traitsOf, type Conversion } from "./convert.ts";
import { FINEST, sizeOf, wholeBits, type Domain } from "./domain.ts";

/** A large number as people know it: 2^31−1, 10^9. */
export function formatSize(size: bigint): string {
  for (const base of size > 100_000n ? [2n, 10n] : []) {
    for (let exponent = 1n, power = base; power <= size + 1n; exponent++, power *= base) {
      if (power >= size) return `${base}^${exponent}${power > size ? "-1" : ""}`;
    }
  }
  return String(size);
}

export function describeDomain(domain: Domain): string {
  const bits = wholeBits(domain);
  if (domain.kind === "float") {
    if (domain.levels >= FINEST) return "floats in [0, 1)";
    return `floats in [0, 1) with ${bits ? `${bits} bits` : `${formatCount(domain.levels)} levels`}`;
  }
  if (bits && domain.low === 0n)
    return bits === 1 ? "single bits" : `${bits}-bit ${bits === 32 ? "words" : "integers"}`;
  return `integers from ${domain.low} to ${formatSize(domain.low + domain.size - 1n)}`;
}

/** How a source is read: what one draw is, and how words are made of it. */
export function describeReading(conversion: Conversion, draw = describeDomain(conversion.domain)): string {
  return [draw, describeWords(conversion), conversion.reversed && "bits reversed"].filter(Boolean).join(", ");
}

function describeWords(conversion: Conversion): string | undefined {
  const { domain, half } = conversion;
  const bits = scaledBits(domain);
  if (!bits) {
    const draws = Number((1 / traitsOf(conversion).wordsPerDraw).toPrecision(3));
    return `packed into uniform 32-bit words (${draws} draws a word)`;
  }
  if (half === "both") return "both halves, the low word first";
  if (half === "low") return "the low 32 bits";
  if (domain.kind === "integer" && sizeOf(domain) === 1n << 32n) return undefined;
  if (bits < 32) return `scaled to words of which ${bits} bits are tested`;
  return domain.kind === "integer" && wholeBits(domain) ? "the high 32 bits" : "scaled to 32-bit words";
}
