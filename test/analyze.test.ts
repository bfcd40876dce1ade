import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, project } from "./support/cli.ts";

test("names RANDU's 15 planes, and fails it", async () => {
  const { status, stdout } = await cli(["analyze", "randu"]);
  expect(status).toBe(1);
  expect(stdout).toMatch("lie on 15 planes, 9·u[n] − 6·u[n+1] + u[n+2] = k");
  expect(stdout).toMatch(/^ +3 +118 +1\.00e-5$/m);
  expect(stdout).toMatch(/^ +c is prime to m +no +c is 0$/m);
});

test("gives the document that run gives, for parameters in hex and powers", async () => {
  const cwd = project();
  const source = "lcg:a=0x41A7,m=2^31-1";
  const { status, json } = await cli(["analyze", source, "--seed", "5", "--json", "--report", "r.json"], { cwd });
  expect([status, json.verdict, json.source.seed]).toEqual([0, "pass", "5"]);
  expect(json.results.map(({ id }) => id)).toEqual([
    "full-period",
    "potency",
    "dedekind-correlation",
    "spectral",
    "hyperplanes",
  ]);
  expect(json.results[3].facts.nuSquared[0]).toBe("282475250");
  expect(JSON.parse(readFileSync(join(cwd, "r.json"), "utf8"))).toEqual(json);
});

test("says what to run on a generator that is not congruential", async () => {
  const { status, stdout } = await cli(["analyze", "mt19937"]);
  expect(status).toBe(3);
  expect(stdout).toMatch("rngcrush run quick mt19937");
});

test.each([
  [["lcg:a=1,m=1"], "m must be at least 2"],
  [["lcg:a=5,c=3,m=16", "--seed", "16"], "the seed must be from 0 to 15"],
])("refuses %j", async (args, message) => {
  const { status, stderr } = await cli(["analyze", ...args]);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
