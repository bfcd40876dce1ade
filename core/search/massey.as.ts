// Berlekamp–Massey without its inner products. It keeps two series in place of the two polynomials: `errors`, the
// mistakes that the current recurrence makes from here on, and `backup`, those of the recurrence before the last jump.
//
// A series of 128·size bits lies across `size` vectors: bit l·size + i is lane l of vector i. Dropping its first bit
// then only moves a pointer, and adding two series needs no shifts.

/** Vectors that a series may slide along before it is moved back. */
const SLIDE = 256;

let errors: usize = 0;
let errorsHome: usize = 0;
let backup: usize = 0;
let backupHome: usize = 0;
let size = 0;
let position = 0;
let degree = 0;

/** Bytes to allocate for a series of this many bits. */
export function seriesBytes(bits: i32): i32 {
  return 16 * (vectorsFor(bits) + SLIDE + 1);
}

function vectorsFor(bits: i32): i32 {
  return ((bits + 511) >> 9) << 2;
}

/** From a byte for each bit to lanes, eight lanes of four vectors at a time. */
function pack(bits: usize, series: usize): void {
  for (let group = 0; group < 16; group++) {
    for (let i = 0; i < size; i += 4) {
      let four: u32 = 0;
      for (let lane = 0; lane < 8; lane++) four |= load<u32>(bits + (8 * group + lane) * size + i) << lane;
      for (let k = 0; k < 4; k++) store<u8>(series + 16 * (i + k) + group, four >> (8 * k));
    }
  }
}

function unpack(series: usize, bits: usize): void {
  for (let group = 0; group < 16; group++) {
    for (let i = 0; i < size; i += 4) {
      let four: u32 = 0;
      for (let k = 0; k < 4; k++) four |= (<u32>load<u8>(series + 16 * (i + k) + group)) << (8 * k);
      for (let lane = 0; lane < 8; lane++)
        store<u32>(bits + (8 * group + lane) * size + i, (four >> lane) & 0x01010101);
    }
  }
}

/** Starts on `length` bits, a byte each. The byte before them is overwritten. */
export function begin(bits: usize, length: i32, first: usize, second: usize): void {
  size = vectorsFor(length);
  position = degree = 0;
  errors = errorsHome = first;
  backup = backupHome = second;
  store<u8>(bits - 1, 1);
  pack(bits, errors);
  pack(bits - 1, backup);
}

/** Keeps only the next `length` bits of both series, and leaves those of `errors` in `scratch`, a byte each. */
export function shorten(length: i32, scratch: usize): void {
  const before = size;
  unpack(backup, scratch);
  size = vectorsFor(length);
  pack(scratch, (backup = backupHome));
  size = before;
  unpack(errors, scratch);
  size = vectorsFor(length);
  pack(scratch, (errors = errorsHome));
}

function add(to: usize, from: usize): void {
  for (const end = to + 16 * size; to < end; to += 64, from += 64) {
    v128.store(to, v128.xor(v128.load(to), v128.load(from)));
    v128.store(to, v128.xor(v128.load(to, 16), v128.load(from, 16)), 16);
    v128.store(to, v128.xor(v128.load(to, 32), v128.load(from, 32)), 32);
    v128.store(to, v128.xor(v128.load(to, 48), v128.load(from, 48)), 48);
  }
}

/** The first vector goes to the end, one lane down. */
function dropFirstError(): void {
  const low = load<u64>(errors);
  const high = load<u64>(errors, 8);
  store<u64>(errors + 16 * size, (low >> 1) | (high << 63));
  store<u64>(errors + 16 * size, high >> 1, 8);
  errors += 16;
  if (errors - errorsHome < <usize>(16 * SLIDE)) return;
  memory.copy(errorsHome, errors, 16 * size);
  errors = errorsHome;
}

/** Takes `steps` more bits and returns the complexity so far. `jumps` counts jumps by size, the last of 64 for all larger. */
export function advance(steps: i32, jumps: usize): i32 {
  for (const end = position + steps; position < end; position++) {
    if (load<u8>(errors) & 1) {
      if (2 * degree <= position) {
        const series = errors;
        const home = errorsHome;
        errors = backup;
        errorsHome = backupHome;
        backup = series;
        backupHome = home;
        const counter = jumps + 4 * min(position + 1 - 2 * degree, 63);
        store<u32>(counter, load<u32>(counter) + 1);
        degree = position + 1 - degree;
      }
      add(errors, backup);
    }
    inline.always(dropFirstError());
  }
  return degree;
}
