import { logarithms } from "./logarithm.lib.as";

/** From here to twice as much, a double's low bits are an integer. */
const WHOLE: f64 = 4503599627370496;
const EDGE: f64 = f64.EPSILON / 2;

/** In place: each number to its value under a function given by a cubic, four doubles, for each of `pieces` steps. */
export function interpolate(at: usize, count: i32, from: f64, perStep: f64, pieces: f64, cubics: usize): void {
  const last = f64x2.splat(pieces * (1 - f64.EPSILON));
  for (const end = at + 8 * count; at < end; at += 16) {
    const scaled = f64x2.mul(f64x2.sub(v128.load(at), f64x2.splat(from)), f64x2.splat(perStep));
    // In this order of operands, a NaN left past the end becomes 0.
    const place = f64x2.pmin(f64x2.pmax(f64x2.splat(0), scaled), last);
    const piece = f64x2.floor(place);
    const x = f64x2.sub(place, piece);
    const indices = f64x2.add(piece, f64x2.splat(WHOLE));
    const a = cubics + 32 * i32x4.extract_lane(indices, 0);
    const b = cubics + 32 * i32x4.extract_lane(indices, 2);
    let y = f64x2(load<f64>(a, 24), load<f64>(b, 24));
    y = f64x2.add(f64x2.mul(y, x), f64x2(load<f64>(a, 16), load<f64>(b, 16)));
    y = f64x2.add(f64x2.mul(y, x), f64x2(load<f64>(a, 8), load<f64>(b, 8)));
    v128.store(at, f64x2.add(f64x2.mul(y, x), f64x2(load<f64>(a), load<f64>(b))));
  }
}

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
