import { InputError } from "./errors.ts";

const NUMBER = String.raw`(?:0x[\da-f]+|\d+)`;
const POWER = String.raw`${NUMBER}(?:\^\d{1,4})?`;
const TERM = String.raw`${POWER}(?:\*${POWER})*`;
const EXPRESSION = new RegExp(`^[+-]?${TERM}(?:[+-]${TERM})*$`);

/** Reads an integer as people write one: `12345`, `0xff`, `2^31-1`, `10^8+1`, `3*2^20`, `1e6`, `1_000`. */
export function parseInteger(given: string | number | bigint, what: string): bigint {
  if (typeof given === "bigint") return given;
  if (typeof given === "number") {
    if (Number.isSafeInteger(given)) return BigInt(given);
    throw new InputError(`${what} must be a whole number below 2^53, a BigInt or a string (got ${given})`);
  }
  const text = String(given)
    .toLowerCase()
    .replace(/\s*([-+*^])\s*/g, "$1")
    .trim()
    .replaceAll("_", "")
    .replaceAll("−", "-")
    .replaceAll("**", "^")
    .replace(/^(\d+)e(\d+)$/, "$1*10^$2");
  if (text.length > 1000 || !EXPRESSION.test(text)) {
    throw new InputError(`${what} must be a whole number such as 12345, 0xff or 2^31-1 (got "${given}")`);
  }
  let sum = 0n;
  for (const [, sign, term] of text.matchAll(/([+-]?)([^+-]+)/g)) {
    let product = sign === "-" ? -1n : 1n;
    for (const power of term.split("*")) {
      const [base, exponent = "1"] = power.split("^");
      product *= BigInt(base) ** BigInt(exponent);
    }
    sum += product;
  }
  return sum;
}
