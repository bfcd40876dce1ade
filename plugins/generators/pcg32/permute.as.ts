const MULTIPLIER: u64 = 6364136223846793005;

function permute(x: u64): u32 {
  return rotr<u32>(u32(((x >> 18) ^ x) >> 27), u32(x >> 59));
}

/** The state is x and the increment. Two steps are taken as one, so that no product waits for the one before. */
export function generate(state: usize, out: usize, count: usize): void {
  let x = load<u64>(state);
  const increment = load<u64>(state, 8);
  const twice = increment * MULTIPLIER + increment;
  for (; count >= 2; count -= 2, out += 8) {
    store<u32>(out, inline.always(permute(x)));
    store<u32>(out, inline.always(permute(x * MULTIPLIER + increment)), 4);
    x = x * (MULTIPLIER * MULTIPLIER) + twice;
  }
  if (count) {
    store<u32>(out, permute(x));
    x = x * MULTIPLIER + increment;
  }
  store<u64>(state, x);
}
