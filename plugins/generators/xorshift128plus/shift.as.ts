export function generate(state: usize, out: usize, count: usize): void {
  let older = load<u64>(state);
  let newer = load<u64>(state, 8);
  for (const end = out + 4 * count; out < end; out += 8) {
    const x = older ^ (older << 23);
    older = newer;
    newer = x ^ (x >> 17) ^ older ^ (older >> 26);
    store<u64>(out, newer + older);
  }
  store<u64>(state, older);
  store<u64>(state, newer, 8);
}
