/** Every kind of hand of up to five digits, by how many of its pairs of digits are alike: no two kinds agree in that. */
export const KINDS: Record<number, string> = {
  0: "all different",
  1: "one pair",
  2: "two pairs",
  3: "three of a kind",
  4: "full house",
  6: "four of a kind",
  10: "five of a kind",
};

/** How many pairs of digits are alike in a hand, written as one decimal number. */
export function likePairs(hand: number, digits: number): number {
  // Three bits for each digit hold how often it has come.
  let [seen, pairs] = [0, 0];
  for (let i = 0; i < digits; i++, hand = (hand / 10) | 0) {
    const place = 3 * (hand % 10);
    pairs += (seen >> place) & 7;
    seen += 1 << place;
  }
  return pairs;
}

/** The chance of each number of like pairs, from the chance of every hand. */
export function kindChances(handChances: Float64Array, digits: number): Float64Array {
  const chances = new Float64Array(11);
  for (let hand = 0; hand < handChances.length; hand++) chances[likePairs(hand, digits)] += handChances[hand];
  return chances;
}

/** The chance of every hand of independent digits. */
export function dealtChances(digitChances: Float64Array, digits: number): Float64Array {
  if (digits === 0) return Float64Array.of(1);
  const shorter = dealtChances(digitChances, digits - 1);
  return new Float64Array(10 ** digits).map(
    (_, hand) => shorter[(hand / 10) | 0] * (digitChances[hand % 10] ?? 0),
  );
}
