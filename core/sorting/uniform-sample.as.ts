import { logarithms } from "./logarithm.lib.as";

/** From here to twice as much, a double's low bits are an integer. */
const WHOLE: f64 = 4503599627370496;
const EDGE: f64 = f64.EPSILON / 2;

/** In place: each number of [0, 1] to the nearest of the keys 0 to `lastKey`. */
export function toKeys(at: usize, count: i32, lastKey: f64): void {
  const scale = f64x2.splat(lastKey);
  const whole = f64x2.splat(WHOLE);
  for (const end = at + 8 * count; at < end; at += 16) {
    const scaled = f64x2.pmin(f64x2.pmax(f64x2.mul(v128.load(at), scale), f64x2.splat(0)), scale);
    v128.store(at, v128.xor(f64x2.add(scaled, whole), whole));
  }
}

/** Goes on with the sum of (2i − 1) ln u + (2n + 1 − 2i) ln(1 − u) over sorted keys, of which `before` are in it. */
export function addTerms(keys: usize, count: i32, lastKey: f64, before: f64, n: f64, sum: f64): f64 {
  const whole = f64x2.splat(WHOLE);
  const unit = f64x2.splat(1 / lastKey);
  const last = f64x2.splat(lastKey);
  const edge = f64x2.splat(EDGE);
  let weights = f64x2(2 * before + 1, 2 * before + 3);
  const end = keys + 8 * count;
  for (let at = keys; at < end; at += 16) {
    const key = f64x2.sub(v128.or(v128.load(at), whole), whole);
    const left = inline.always(logarithms(f64x2.pmax(f64x2.mul(key, unit), edge)));
    const right = inline.always(logarithms(f64x2.pmax(f64x2.mul(f64x2.sub(last, key), unit), edge)));
    v128.store(at, f64x2.add(f64x2.mul(weights, left), f64x2.mul(f64x2.sub(f64x2.splat(2 * n), weights), right)));
    weights = f64x2.add(weights, f64x2.splat(4));
  }
  // One by one and in order: with ten million terms, any other rounding differs from TestU01 in the sixth digit.
  for (let at = keys; at < end; at += 8) sum += load<f64>(at);
  return sum;
}
