/** Adds one to a counter of a `Tally`. */
export function count(tally: usize, index: i32): void {
  const counter = tally + 8 * index;
  store<u64>(counter, load<u64>(counter) + 1);
}
