import { logarithms } from "./logarithm.lib.as";

/** From here to twice as much, a double's low bits are an integer. */
const WHOLE: f64 = 4503599627370496;
const EDGE: f64 = f64.EPSILON / 2;
/** So many keys share their logarithms if they span less than this share of their distance from 0 and from 1. */
const RUN = 64;
const NARROW: f64 = 1e-3;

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

/** A key as u and 1 − u, both kept away from 0. */
function sides(key: f64, lastKey: f64): v128 {
  return f64x2.pmax(f64x2.div(f64x2(key, lastKey - key), f64x2.splat(lastKey)), f64x2.splat(EDGE));
}

function keyAt(at: usize): f64 {
  return <f64>load<i64>(at);
}

/** The terms of a run by their expansion about its middle key, which saves all logarithms but two. */
function addRun(keys: usize, lastKey: f64, weight: f64, n: f64, sum: f64): f64 {
  const middle = keyAt(keys + 4 * RUN);
  const logs = inline.always(logarithms(inline.always(sides(middle, lastKey))));
  const left = weight + RUN;
  const right = 2 * n - left;
  const below = 1 / middle;
  const above = 1 / (lastKey - middle);
  const constant = f64x2.splat(left * f64x2.extract_lane(logs, 0) + right * f64x2.extract_lane(logs, 1));
  const linear = f64x2.splat(left * below - right * above);
  const quadratic = f64x2.splat(-0.5 * (left * below * below + right * above * above));
  const logOdds = f64x2.splat(f64x2.extract_lane(logs, 0) - f64x2.extract_lane(logs, 1));
  const logOddsSlope = f64x2.splat(below + above);
  const origin = f64x2.splat(WHOLE + middle);
  const end = keys + 8 * RUN;
  let excess = f64x2(-RUN, 2 - RUN);
  do {
    const x = f64x2.sub(v128.or(v128.load(keys), f64x2.splat(WHOLE)), origin);
    const byKey = f64x2.mul(x, f64x2.add(linear, f64x2.mul(x, quadratic)));
    const byWeight = f64x2.mul(excess, f64x2.add(logOdds, f64x2.mul(x, logOddsSlope)));
    const terms = f64x2.add(constant, f64x2.add(byKey, byWeight));
    sum = sum + f64x2.extract_lane(terms, 0) + f64x2.extract_lane(terms, 1);
    excess = f64x2.add(excess, f64x2.splat(4));
  } while ((keys += 16) < end);
  return sum;
}

/**
 * Goes on with the sum of (2i − 1) ln u + (2n + 1 − 2i) ln(1 − u) over sorted keys, of which `before` are in it.
 * Terms are added one by one, in order: with ten million, any other rounding differs from TestU01 in the sixth digit.
 */
export function addTerms(keys: usize, count: i32, lastKey: f64, before: f64, n: f64, sum: f64): f64 {
  let weight = 2 * before + 1;
  for (const end = keys + 8 * count; keys < end;) {
    const runEnd = min(keys + 8 * RUN, end);
    const first = keyAt(keys);
    const last = keyAt(runEnd - 8);
    if (runEnd - keys == 8 * RUN && last - first < NARROW * min(first, lastKey - last)) {
      sum = addRun(keys, lastKey, weight, n, sum);
      weight += 2 * RUN;
      keys = runEnd;
    }
    for (; keys < runEnd; keys += 8, weight += 2) {
      const logs = inline.always(logarithms(inline.always(sides(keyAt(keys), lastKey))));
      sum += weight * f64x2.extract_lane(logs, 0) + (2 * n - weight) * f64x2.extract_lane(logs, 1);
    }
  }
  return sum;
}
