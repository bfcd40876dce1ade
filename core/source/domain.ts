import type { Draws, Output } from "../plugin/generator.ts";
import type { Layout } from "./types.ts";

/** The values that a draw can take: `size` integers from `low`, or floats in [0, 1). */
export type Domain = { kind: "integer"; low: bigint; size: bigint } | { kind: "float"; resolution?: number };

export function domainOf(output: Output): Domain {
  if ("float" in output) return { kind: "float", resolution: output.resolution };
  if ("bits" in output) return { kind: "integer", low: 0n, size: 1n << BigInt(output.bits) };
  const [low, high] = output.range.map(BigInt);
  return { kind: "integer", low, size: high - low + 1n };
}

export function layoutOf(domain: Domain): Layout {
  if (domain.kind === "float") return { type: "f64", width: 1 };
  const end = domain.low + domain.size;
  return { type: "u32", width: end <= 1n << 32n ? 1 : end <= 1n << 64n ? 2 : 4 };
}

export function allocateDraws({ type, width }: Layout, count: number): Draws {
  return new (type === "f64" ? Float64Array : Uint32Array)(count * width);
}
