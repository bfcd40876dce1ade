import { InputError } from "../../errors.ts";
import { formatCount } from "../../format.ts";
import { blockChecker, showValue, type Accepted } from "../check.ts";
import type { Decoder } from "../data/window.ts";
import { acceptedLayout } from "../store.ts";

/** One run of digits, whatever blanks and line breaks stand between them: NIST's bits, a hex dump, the digits of π. */
export interface DigitFormat {
  kind: "digits";
  start: number;
  line: number;
  radix: 2 | 10 | 16;
  /** Digits in each draw. */
  length: number;
}

const DIGIT_VALUES = Int8Array.from({ length: 256 }, (_, code) => {
  const value = parseInt(String.fromCharCode(code), 16);
  return value >= 0 ? value : -1;
});
const DIGIT_NAMES = { 2: "0 or 1", 10: "a digit", 16: "a hex digit" };
const BLANKS = Buffer.from(" \t\r\n\f\v,\x1a");

export function digitDecoder(format: DigitFormat, accepted: Accepted): Decoder {
  const { radix, length } = format;
  if (acceptedLayout(accepted).width > 1)
    throw new InputError("--bits or --range is too wide for a run of digits");
  const check = blockChecker(accepted);
  const state = { preamble: format.start, line: format.line, value: 0, missing: length, drawn: 0 };
  return {
    decode(window, block, from) {
      const { bytes, end } = window;
      const skipped = Math.min(state.preamble, end - window.start);
      state.preamble -= skipped;
      let { value, missing } = state;
      let p = window.start + skipped;
      let at = from;
      for (; p < end && at < block.length; p++) {
        const digit = DIGIT_VALUES[bytes[p]];
        if (digit >= 0 && digit < radix) {
          value = (Math.imul(value, radix) + digit) | 0;
          if (--missing > 0) continue;
          block[at++] = value >>> 0;
          value = 0;
          missing = length;
        } else if (bytes[p] === 10) state.line++;
        else if (!BLANKS.includes(bytes[p])) {
          const place = `line ${state.line}: draw ${formatCount(state.drawn + at - from + 1)}`;
          throw new InputError(
            `${place} has ${showValue(String.fromCharCode(bytes[p]))}, not ${DIGIT_NAMES[radix]}`,
          );
        }
      }
      check?.(block.subarray(from, at), state.drawn);
      window.start = p;
      Object.assign(state, { value, missing, drawn: state.drawn + at - from });
      return at;
    },
  };
}
