import { InputError } from "../errors.ts";

/** Where a variate gets its numbers in [0, 1): a function such as `Math.random`, or an open stream. */
export type UniformSource = (() => number) | { uniform(): number };

/** Each call draws one variate. */
export type Sampler = () => number;

export function uniformsOf(source: UniformSource): () => number {
  const draw = typeof source === "function" ? source : source?.uniform?.bind(source);
  if (!draw) throw new InputError("a variate draws from a function such as Math.random, or from an open stream");
  return () => {
    const u = draw();
    if (typeof u === "number" && u >= 0 && u < 1) return u;
    throw new InputError(`a variate needs numbers in [0, 1), but its source gave ${u}`);
  };
}

export function requireFinite(what: string, value: number): void {
  if (!Number.isFinite(value)) throw new InputError(`${what} must be a finite number (got ${value})`);
}

export function requirePositive(what: string, value: number): void {
  if (Number.isFinite(value) && value > 0) return;
  throw new InputError(`${what} must be a finite number above 0 (got ${value})`);
}

/** X = F⁻¹(U), for any quantile function F⁻¹. */
export function inverseCdfSampler(source: UniformSource, quantile: (u: number) => number): Sampler {
  const uniform = uniformsOf(source);
  return () => quantile(uniform());
}

/** F(x) = 1 − exp(−rate·x). */
export function exponentialSampler(source: UniformSource, { rate = 1 } = {}): Sampler {
  requirePositive("exponential: rate", rate);
  return inverseCdfSampler(source, (u) => -Math.log1p(-u) / rate);
}

/** F(x) = 1 − exp(−rate·x^shape). */
export function weibullSampler(
  source: UniformSource,
  { shape, rate = 1 }: { shape: number; rate?: number },
): Sampler {
  requirePositive("weibull: shape", shape);
  requirePositive("weibull: rate", rate);
  return inverseCdfSampler(source, (u) => (-Math.log1p(-u) / rate) ** (1 / shape));
}

/** Box and Muller's pair: two uniforms give a radius and an angle, and the calls return its cosine, then its sine. */
export function normalSampler(source: UniformSource, { mean = 0, sd = 1 } = {}): Sampler {
  requireFinite("normal: mean", mean);
  requirePositive("normal: sd", sd);
  const uniform = uniformsOf(source);
  let [radius, angle, holdsSine] = [0, 0, false];
  return () => {
    if (holdsSine) {
      holdsSine = false;
      return mean + radius * Math.sin(angle);
    }
    radius = sd * Math.sqrt(-2 * Math.log1p(-uniform()));
    angle = 2 * Math.PI * uniform();
    holdsSine = true;
    return mean + radius * Math.cos(angle);
  };
}

const MAX_DF = 1e6;

/** The sum of ⌊df / 2⌋ exponentials of mean 2, and of one squared normal if df is odd. */
export function chiSquareSampler(source: UniformSource, { df }: { df: number }): Sampler {
  if (!(Number.isInteger(df) && df >= 1 && df <= MAX_DF)) {
    throw new InputError(`chi-square: df must be a whole number from 1 to ${MAX_DF} (got ${df})`);
  }
  const exponential = exponentialSampler(source, { rate: 0.5 });
  const normal = normalSampler(source);
  return () => {
    let sum = 0;
    for (let left = df; left >= 2; left -= 2) sum += exponential();
    return df % 2 ? sum + normal() ** 2 : sum;
  };
}
