// Lenstra, Lenstra and Lovász's reduction in doubles, with a Givens rotation after each swap.
// A basis is a list of addresses. At each lie `room` doubles three times over: the row, which stays exact; its
// coordinates in the Gram–Schmidt basis, a lower triangle; and the axis that it adds to that basis.

/** Lovász's constant. */
const DELTA = 0.9;

let basis: usize = 0;
let size = 0;
let part: usize = 0;

function row(k: i32): usize {
  return load<u32>(basis + 4 * k);
}

function coordinates(k: i32): usize {
  return row(k) + part;
}

function axis(k: i32): usize {
  return row(k) + 2 * part;
}

function at(vector: usize, i: i32): f64 {
  return load<f64>(vector + 8 * i);
}

/** Works in pairs, so an odd length takes one number more: `other` has a zero there. */
function subtract(vector: usize, other: usize, times: f64, length: i32): void {
  const factor = f64x2.splat(times);
  for (let i: usize = 0; i < <usize>(8 * length); i += 16) {
    v128.store(vector + i, f64x2.sub(v128.load(vector + i), f64x2.mul(factor, v128.load(other + i))));
  }
}

function dot(a: usize, b: usize): f64 {
  let sum = 0.0;
  for (let i = 0; i < size; i++) sum += at(a, i) * at(b, i);
  return sum;
}

function orthogonalise(k: i32): void {
  const rest = axis(k);
  const along = coordinates(k);
  memory.copy(rest, row(k), part);
  memory.fill(along, 0, part);
  for (let j = 0; j < k; j++) {
    store<f64>(along + 8 * j, dot(rest, axis(j)));
    subtract(rest, axis(j), at(along, j), size);
  }
  const length = sqrt(dot(rest, rest));
  store<f64>(along + 8 * k, length);
  for (let i = 0; i < size; i++) store<f64>(rest + 8 * i, at(rest, i) / length);
}

/** Takes from row k the nearest multiple of each of rows `from` down to `to`. */
function shorten(k: i32, from: i32, to: i32): void {
  const own = coordinates(k);
  for (let j = from; j >= to; j--) {
    const other = coordinates(j);
    if (abs(at(own, j)) <= 0.51 * abs(at(other, j))) continue;
    const times = nearest(at(own, j) / at(other, j));
    subtract(own, other, times, j + 1);
    subtract(row(k), row(j), times, size);
  }
}

function swap(k: i32): void {
  const rising = row(k);
  store<u32>(basis + 4 * k, row(k - 1));
  store<u32>(basis + 4 * (k - 1), rising);
  const moved = coordinates(k - 1);
  const length = sqrt(at(moved, k - 1) * at(moved, k - 1) + at(moved, k) * at(moved, k));
  const cos = at(moved, k - 1) / length;
  const sin = at(moved, k) / length;
  for (let i = k - 1; i < size; i++) {
    const pair = coordinates(i) + 8 * (k - 1);
    const x = at(pair, 0);
    store<f64>(pair, cos * x + sin * at(pair, 1));
    store<f64>(pair + 8, cos * at(pair, 1) - sin * x);
  }
  store<f64>(moved + 8 * k, 0);
}

/** Reduces `count` independent rows of as many numbers. `room` is even. */
export function reduce(addresses: usize, count: i32, room: i32): void {
  basis = addresses;
  size = count;
  part = 8 * room;
  for (let k = 0; k < size; k++) orthogonalise(k);
  // Many times the steps that exact arithmetic could take: rounding must not make it endless.
  for (let k = 1, steps = 5000 * size; k < size && steps > 0; steps--) {
    shorten(k, k - 1, k - 1);
    const own = coordinates(k);
    const before = at(coordinates(k - 1), k - 1);
    if (at(own, k - 1) * at(own, k - 1) + at(own, k) * at(own, k) < DELTA * before * before) {
      swap(k);
      k = max(1, k - 1);
    } else {
      shorten(k, k - 2, 0);
      k++;
    }
  }
}
