export function generate(state: usize, out: usize, count: usize): void {
  let counter = load<u64>(state);
  for (const end = out + 4 * count; out < end; out += 8) {
    let z = (counter += 0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    store<u64>(out, z ^ (z >> 31));
  }
  store<u64>(state, counter);
}
