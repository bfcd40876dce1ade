import { didYouMean, InputError } from "../errors.ts";
import { parseSpec } from "../source/generator-params.ts";
import { chiSquareTails } from "../stats/tails.ts";
import { normalCdf } from "./normal-cdf.ts";
import {
  chiSquareSampler,
  exponentialSampler,
  inverseCdfSampler,
  normalSampler,
  requirePositive,
  weibullSampler,
  type Sampler,
  type UniformSource,
} from "./variates.ts";

export interface Distribution {
  /** As it would be written, with every parameter: `normal:mean=0,sd=1`. */
  name: string;
  /** The least and the greatest value that it can take. */
  support: readonly [number, number];
  /** P(X ≤ x), from 0 to 1 inclusive. It turns a sample of this distribution into uniforms. */
  cdf(x: number): number;
  sampler(source: UniformSource): Sampler;
}

interface Family {
  /** Each parameter's default; undefined where it must be given. */
  params: Record<string, number | undefined>;
  /** The letters that textbooks use. */
  aliases?: Record<string, string>;
  make(params: Record<string, number>): Omit<Distribution, "name">;
}

const POSITIVE = [0, Infinity] as const;

const FAMILIES: Record<string, Family> = {
  uniform: {
    params: { min: 0, max: 1 },
    make({ min, max }) {
      requirePositive("uniform: max − min", max - min);
      return {
        support: [min, max],
        cdf: (x) => Math.min(1, Math.max(0, (x - min) / (max - min))),
        sampler: (source) => inverseCdfSampler(source, (u) => min + (max - min) * u),
      };
    },
  },
  exponential: {
    params: { rate: 1 },
    aliases: { lambda: "rate" },
    make: ({ rate }) => ({
      support: POSITIVE,
      cdf: (x) => -Math.expm1(-rate * Math.max(0, x)),
      sampler: (source) => exponentialSampler(source, { rate }),
    }),
  },
  weibull: {
    params: { shape: undefined, rate: 1 },
    aliases: { k: "shape", lambda: "rate" },
    make: ({ shape, rate }) => ({
      support: POSITIVE,
      cdf: (x) => -Math.expm1(-rate * Math.max(0, x) ** shape),
      sampler: (source) => weibullSampler(source, { shape, rate }),
    }),
  },
  normal: {
    params: { mean: 0, sd: 1 },
    aliases: { mu: "mean", sigma: "sd" },
    make: ({ mean, sd }) => ({
      support: [-Infinity, Infinity],
      cdf: (x) => normalCdf((x - mean) / sd),
      sampler: (source) => normalSampler(source, { mean, sd }),
    }),
  },
  "chi-square": {
    params: { df: undefined },
    aliases: { n: "df" },
    make: ({ df }) => ({
      support: POSITIVE,
      cdf: (x) => Math.exp(chiSquareTails(x, df).logLeft),
      sampler: (source) => chiSquareSampler(source, { df }),
    }),
  },
};

/** A decimal such as `0.5` or `1e-3`, or a ratio such as `1/3`. */
function parseReal(text: string, what: string): number {
  const parts = text.split("/").map((part) => (part.trim() === "" ? NaN : Number(part)));
  const value = parts[0] / (parts[1] ?? 1);
  if (parts.length <= 2 && Number.isFinite(value)) return value;
  throw new InputError(`${what} must be a number such as 2, 0.5 or 1/3 (got "${text}")`);
}

/** Reads `exponential:rate=2`, `normal:mean=0,sd=1`, `weibull:shape=2,rate=1`, `chi-square:df=5` or `uniform:min=0,max=6`. */
export function parseDistribution(spec: string): Distribution {
  const { name, given } = parseSpec(spec);
  if (!Object.hasOwn(FAMILIES, name)) {
    const names = Object.keys(FAMILIES);
    throw new InputError(
      `unknown distribution "${name}".${didYouMean(name, names)} There are: ${names.join(", ")}.`,
    );
  }
  const { params: defaults, aliases = {}, make } = FAMILIES[name];
  const names = Object.keys(defaults);
  const read = new Map<string, number>();
  for (const [written, text] of Object.entries(given)) {
    const key = Object.hasOwn(aliases, written) ? aliases[written] : written;
    if (!names.includes(key)) {
      throw new InputError(`${name}: unknown parameter "${written}". It takes ${names.join(" and ")}.`);
    }
    if (read.has(key)) throw new InputError(`${name}: parameter ${key} is given twice`);
    read.set(key, parseReal(text, `${name}: ${written}`));
  }
  const entries = names.map((key) => {
    const value = read.get(key) ?? defaults[key];
    if (value === undefined) throw new InputError(`${name}: parameter ${key} is missing, as in ${name}:${key}=2`);
    return [key, value] as const;
  });
  const law = make(Object.fromEntries(entries));
  // A sampler refuses impossible parameters when it is made, before it draws anything.
  law.sampler(() => 0);
  return { name: `${name}:${entries.map((entry) => entry.join("=")).join(",")}`, ...law };
}
