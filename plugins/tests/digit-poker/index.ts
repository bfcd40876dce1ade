import {
  classChances,
  classOf,
  defineTest,
  fitChiSquare,
  formatCount,
  tooSmall,
  twoClassSize,
  worstClass,
} from "@rngcrush/core";
import { dealtChances, kindChances, KINDS, likePairs } from "./hands.ts";

const LEAST_HANDS = 10;

/** How hands are made of a source's numbers, and the chance of each kind. */
function dealOf(digits: number, levels: number) {
  // A number with too few digits for a hand gives its first digit alone.
  const stride = levels >= 10 ** digits ? 1 : digits;
  const classes = stride === 1 ? 10 ** digits : Math.min(10, levels);
  const each = classChances(classes, levels);
  return { stride, classes, chances: kindChances(stride === 1 ? each : dealtChances(each, digits), digits) };
}

export default defineTest({
  id: "digit-poker",
  summary: "Repeated digits within a number",
  about: {
    statistic:
      "The first `digits` decimals of each number are a poker hand: all different, one pair, two pairs and so on. The kinds are counted and compared with their chances by chi-square. Where numbers have too few decimals, a hand is the first digits of successive numbers, or the faces of a die.",
    law: "Chi-square; in a small sample, the multinomial law wherever the chi-square tail is more than a tenth too small. Three digits are all different, one pair or all alike with chances 0.72, 0.27 and 0.01.",
    valid: "Rare kinds are pooled until they expect `minExpected` hands, and two classes must be left.",
    catches: "Digits that repeat too often or too seldom, as in numbers made up by hand.",
    meaning: "The digits of a number are not independent, so it cannot be cut into several random digits.",
    hypothesis: "The digits of a hand are independent and equally likely.",
    source:
      "Kendall and Babington Smith (1938); Banks, Carson, Nelson and Nicol, Discrete-Event System Simulation",
  },
  params: {
    samples: {
      type: "integer",
      minimum: LEAST_HANDS,
      maximum: 2 ** 40,
      default: 100_000,
      description: "The most hands to read; a shorter source is judged on what it has",
    },
    digits: { type: "integer", minimum: 3, maximum: 5, default: 3, description: "Digits in a hand" },
    minExpected: {
      type: "number",
      minimum: 0,
      maximum: 1000,
      default: 5,
      description: "Rare kinds are pooled until they expect this many hands; 0 pools none",
    },
  },
  reads: "values",
  needs({ samples, digits, minExpected }, { levels }) {
    const { stride, chances } = dealOf(digits, levels);
    const least = Math.min(samples, Math.max(LEAST_HANDS, twoClassSize(chances, minExpected)));
    return { words: samples * stride, minWords: least * stride, stride, cost: 20 };
  },
  start({ digits, minExpected }, { levels }) {
    const { stride, classes, chances } = dealOf(digits, levels);
    const counts = new Float64Array(11);
    let hands = 0;
    return {
      update(values) {
        for (let at = 0; at < values.length; hands++) {
          let hand = 0;
          for (const end = at + stride; at < end; at++) hand = 10 * hand + classOf(values[at], classes);
          counts[likePairs(hand, digits)]++;
        }
      },
      finish() {
        const kinds = [...chances.keys()].filter((kind) => chances[kind] > 0);
        const name = (index: number) => KINDS[kinds[index]];
        const label = (first: number, last: number) =>
          first === last
            ? name(first)
            : last === kinds.length - 1
              ? `${name(first)} or better`
              : `${name(first)} to ${name(last)}`;
        const statistic = fitChiSquare(
          kinds.map((kind) => counts[kind]),
          kinds.map((kind) => chances[kind] * hands),
          { minExpected, label },
        );
        if (!statistic) {
          const purpose = `two kinds of hand that each expect ${minExpected}`;
          return tooSmall(hands * stride, purpose, stride * twoClassSize(chances, minExpected));
        }
        const made =
          stride === 1 ? `the first ${digits} decimals of a number` : `one digit from each of ${digits} numbers`;
        return {
          statistics: [statistic],
          notes: [`${formatCount(hands)} hands, each ${made}.`],
          finding: `Digits repeat at the wrong rate in hands of ${digits}: ${worstClass(statistic)}.`,
        };
      },
    };
  },
});
