import { expect, test } from "vitest";
import { expectExactJumps, start } from "../../../test/support/draws.ts";
import splitmix64 from "./index.ts";

test("gives the outputs of Vigna's splitmix64.c; those of seed 1234567 are Rosetta Code's", () => {
  expect(start(splitmix64).take(3)).toEqual([0xe220a8397b1dcdafn, 0x6e789e6aa1b965f4n, 0x06c45d188009454fn]);
  expect(start(splitmix64, 1234567).take(5)).toEqual([
    6457827717110365317n,
    3203168211198807973n,
    9817491932198370423n,
    4593380528125082431n,
    16408922859458223821n,
  ]);
});

test("jumps as it steps", () => expectExactJumps(splitmix64, 2n ** 64n - 1n));
