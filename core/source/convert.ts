import { InputError } from "../errors.ts";
import { MAX_BLOCK, type SourceTraits } from "../plugin/test.ts";
import type { Domain } from "./domain.ts";
import type { Converter } from "./types.ts";

export interface Conversion {
  domain: Domain;
}

export function traitsOf({ domain }: Conversion): SourceTraits {
  const levels = domain.kind === "float" ? 2 ** (domain.resolution ?? 53) : Math.min(2 ** 53, Number(domain.size));
  const low = domain.kind === "integer" ? domain.low : undefined;
  return { wordBits: 32, levels, declared: true, packed: false, low, wordsPerDraw: 1 };
}

export function createConverter({ domain }: Conversion): Converter {
  const values = new Float64Array(MAX_BLOCK);
  return {
    words(draws) {
      if (domain.kind === "integer" && domain.size === 1n << 32n) return draws as Uint32Array;
      throw new InputError("only 32-bit sources can be read as words");
    },
    values(draws) {
      if (domain.kind === "float") return draws as Float64Array;
      if (domain.size > 1n << 32n) throw new InputError("only sources of up to 32 bits can be read as values");
      const [low, size] = [Number(domain.low), Number(domain.size)];
      for (let i = 0; i < draws.length; i++) values[i] = (draws[i] - low) / size;
      return values.subarray(0, draws.length);
    },
  };
}
