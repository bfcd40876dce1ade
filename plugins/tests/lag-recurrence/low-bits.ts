import { formatInteger, RecurrenceFinder, type Outputs } from "@rngcrush/core";
import { confirmed, FEWEST, MIN_LEVELS, modulusOf, valueAt, verify, type Law } from "./relation.ts";

const MAX_TAPS = 8;
/** The lowest bits of a product of odd numbers can be constant; one of these is not. */
const PLANES = 3;
/** Lags tried for a product whose modulus has no low bits to go by. */
const PRODUCT_LAGS = 128;

/** Carries only move up, so the lowest bit that changes is linear over GF(2), and its recurrence names the lags. */
export function searchLowBits(outputs: Outputs, maxLag: number): Law | undefined {
  const length = Math.min(outputs.length, 2 * maxLag + 64);
  const finder = new RecurrenceFinder(2 * length + 2);
  for (const { words, shift } of outputs.planes().slice(0, PLANES)) {
    const load = () => {
      for (let i = 0; i < length; i++) finder.bits[i] = (words[outputs.length - length + i] >>> shift) & 1;
    };
    load();
    const { complexity } = finder.profile(length);
    if (length - 2 * complexity < 32) return undefined;
    if (complexity < 2) continue;
    load();
    const found = finder.lags(complexity);
    return explain(outputs, withoutConstant(found)) ?? explain(outputs, found);
  }
  return undefined;
}

/** A constant term multiplies the polynomial by 1 + x. This divides it out again. */
function withoutConstant(lags: number[]): number[] {
  const quotient: number[] = [];
  const powers = [0, ...lags];
  for (let i = 0; i + 1 < powers.length; i += 2) {
    for (let lag = powers[i]; lag < powers[i + 1] && quotient.length <= MAX_TAPS + 1; lag++) quotient.push(lag);
  }
  return quotient.slice(1);
}

function explain(outputs: Outputs, lags: number[]): Law | undefined {
  if (lags.length === 0 || lags.length > MAX_TAPS) return undefined;
  const terms = (signs: number) => lags.map((lag, i) => ({ lag, turn: 0, weight: (signs >> i) & 1 ? -1 : 1 }));
  let law =
    outputs.width === undefined ? undefined : verify(outputs, { operation: "xor", turn: 0, terms: terms(0) });
  for (let signs = 0; outputs.levels >= MIN_LEVELS && signs < 2 ** lags.length; signs++) {
    law ??=
      lags.length + 2 < outputs.levels / 4
        ? verify(outputs, { operation: "+", turn: 0, terms: terms(signs) })
        : undefined;
  }
  return law ?? product(outputs, lags, false) ?? product(outputs, lags, true);
}

/** Tries every pair of short lags. */
export function searchProducts(outputs: Outputs): Law | undefined {
  const modulus = modulusOf(outputs);
  const last = outputs.length - 1;
  const x = Array.from({ length: Math.min(PRODUCT_LAGS, last - FEWEST) + 1 }, (_, lag) =>
    valueAt(outputs, last - lag),
  );
  for (let far = 1; far < x.length; far++) {
    for (let near = 1; near <= far; near++) {
      const law = (x[far] * x[near]) % modulus === x[0] ? product(outputs, [near, far], false) : undefined;
      if (law) return law;
    }
  }
  return undefined;
}

/** With `halved`, the generator multiplies odd numbers and leaves out their lowest bit. */
function product(outputs: Outputs, lags: number[], halved: boolean): Law | undefined {
  const modulus = modulusOf(outputs) * (halved ? 2n : 1n);
  const x = (i: number) => (halved ? 2n * valueAt(outputs, i) + 1n : valueAt(outputs, i));
  const holds = (n: number) => lags.reduce((all, lag) => (all * x(n - lag)) % modulus, 1n) === x(n);
  const checked = confirmed(outputs.length, Math.max(...lags), holds);
  if (checked === undefined) return undefined;
  const longestFirst = lags.toReversed();
  const factors = longestFirst.map((lag) => `x[n−${lag}]`).join(" · ");
  return {
    formula: `x[n] = ${factors} mod ${formatInteger(modulus)}${halved ? ", where x is twice the output plus 1" : ""}`,
    checked,
    facts: { operation: "×", lags: longestFirst, exact: true },
    insight: 4,
  };
}
