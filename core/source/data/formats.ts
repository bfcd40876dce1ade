import { didYouMean, InputError } from "../../errors.ts";

export interface RawFormat {
  kind: "raw";
  /** Bytes in each number. */
  size: number;
  float: boolean;
  bigEndian: boolean;
}

const RAW = ["u8", ...["u16", "u32", "u64", "f32", "f64"].flatMap((name) => [name, `${name}le`, `${name}be`])];
const TEXT = ["text", "int", "float", "csv", "json", "hex", "bits", "digits", "dieharder"] as const;
const ALIASES = new Map([
  ["raw", "u32"],
  ["double", "f64"],
  ["nist", "bits"],
  ["txt", "text"],
  ["tsv", "csv"],
]);

export type TextName = (typeof TEXT)[number];

/** The format that --input or --format names. */
export function parseFormat(given: string, flag: string): RawFormat | TextName {
  const lower = String(given).toLowerCase();
  const name = ALIASES.get(lower) ?? lower;
  if (RAW.includes(name)) {
    return {
      kind: "raw",
      size: parseInt(name.slice(1)) / 8,
      float: name[0] === "f",
      bigEndian: name.endsWith("be"),
    };
  }
  const text = TEXT.find((each) => each === name);
  if (text) return text;
  const names = [...TEXT, ...RAW.filter((each) => !each.endsWith("le"))];
  throw new InputError(`${flag} cannot be "${given}".${didYouMean(name, names)} Formats: ${names.join(", ")}.`);
}
