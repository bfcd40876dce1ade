import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { parse as parseJunit } from "junit2json";
import { expect, test } from "vitest";
import schema from "../schemas/result.schema.json";
import { bin, cli, project, root, start } from "./support/cli.ts";

const ENDINGS = [".json", ".ctrf.json", ".xml", ".md", ".svg", ".html"];
const reports = (name) => ENDINGS.flatMap((ending) => ["--report", name + ending]);
const gap = (id, skipBits) => ({ id, test: "gap", params: { samples: 2000, skipBits, from: 0, to: 0.125 } });
const small = { name: "small", tests: [gap("high", 0), gap("low", 28)] };
const v1 = (name) => join(root, "test/fixtures/v1", name);

function expectValid(document) {
  const validate = new Ajv().compile(schema);
  validate(document);
  expect(validate.errors).toBeNull();
}

test("reports made later are those that the run made", async () => {
  const cwd = project({ "small.json": small });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const run = await cli(["run", "small.json", "randu", "--threads", "1", ...reports("now")], { cwd });
  expect(run.status).toBe(1);
  expectValid(JSON.parse(read("now.json")));
  expect(await cli(["report", "now.json", ...reports("later")], { cwd })).toMatchObject({ status: 0, stderr: "" });
  for (const ending of ENDINGS) expect(read(`later${ending}`)).toBe(read(`now${ending}`));
  expect((await cli(["report", "-"], { input: read("now.json") })).stdout).toBe(run.stdout);
  expect(read("now.html")).toContain("These triples lie on 15 parallel planes");
});

test.each([
  ["missing/out.xml", "the folder missing does not exist"],
  ["small.json", "it is an input of this command"],
])("--report %s is refused before the run", async (path, message) => {
  const cwd = project({ "small.json": small });
  // Standard input stays open, so a run that had started would never end.
  const { status, stderr } = await cli(["run", "small.json", "-", "--report", "ok.md", "--report", path], {
    cwd,
    input: null,
  });
  expect([status, stderr]).toEqual([2, `rngcrush: cannot write the report ${path}: ${message}.\n`]);
  expect(readdirSync(cwd)).not.toContain("ok.md");
});

test("an interrupted run leaves reports, and they are not green", async () => {
  const endless = { name: "long", tests: [{ test: "gap", params: { samples: 1e11, from: 0, to: 0.5 } }] };
  const rng = `let told; export default () => { told ??= console.error("drawing") ?? true; return Math.random(); };`;
  const cwd = project({ "long.json": endless, "rng.js": rng });
  const args = ["run", "long.json", "./rng.js", "--threads", "1", "--report", "out.json", "--report", "out.xml"];
  const { child, done } = start(process.execPath, [bin, ...args], { cwd });
  child.stderr.once("data", () => child.kill("SIGTERM"));
  expect((await done).status).toBe(3);
  expectValid(JSON.parse(readFileSync(join(cwd, "out.json"), "utf8")));
  expect(await parseJunit(readFileSync(join(cwd, "out.xml"), "utf8"))).toMatchObject({ errors: 1, failures: 0 });
});

test("compare exits 1 only when the last run fails what the first passed", async () => {
  const cwd = project({ "small.json": small });
  for (const name of ["mt19937", "randu"]) {
    await cli(["run", "small.json", name, "--threads", "1", "--report", `${name}.json`], { cwd });
  }
  const worse = await cli(["compare", "mt19937.json", "randu.json", "--report", "both.html"], { cwd });
  expect(worse.status).toBe(1);
  expect(worse.stdout).toMatch(/^low +pass 0\.\d+ +FAIL .* regressed$/m);
  expect(readFileSync(join(cwd, "both.html"), "utf8")).toContain(
    "randu.json fails 1 test that mt19937.json passed: low.",
  );
  expect((await cli(["compare", "randu.json", "mt19937.json"], { cwd })).status).toBe(0);
  const wrong = await cli(["compare", "randu.json", "small.json"], { cwd });
  expect(wrong).toMatchObject({ status: 2, stderr: expect.stringContaining("small.json is a battery") });
});

test("the stored version 1 result opens, and its battery gives the same verdicts", async () => {
  const cwd = project();
  const stored = JSON.parse(readFileSync(v1("result.json"), "utf8"));
  expect(await cli(["report", v1("result.json"), ...reports("old")], { cwd })).toMatchObject({
    status: 0,
    stderr: "",
  });
  const today = await cli(["run", v1("battery.json"), "randu", "--threads", "1", "--json"]);
  const statuses = ({ results }) => results.map(({ id, status }) => [id, status]);
  expect(statuses(today.json)).toEqual(statuses(stored));
});

test("a run without --report loads none of the formats", async () => {
  const spy = `export async function load(url, context, next) {
    const loaded = await next(url, context);
    if (/badge-maker/.test(url) || /<!doctype|<testsuite|reportFormat/.test(loaded.source ?? "")) process._rawDebug("loaded " + url);
    return loaded;
  }`;
  const hook = `import { register } from "node:module"; register("./spy.js", import.meta.url);`;
  const cwd = project({ "small.json": small, "spy.js": spy, "hook.js": hook });
  const run = (...flags) =>
    start(
      process.execPath,
      ["--import", "./hook.js", bin, "run", "small.json", "mt19937", "--threads", "1", ...flags],
      { cwd },
    ).done;
  expect(await run()).toMatchObject({ status: 0, stderr: "" });
  expect((await run("--report", "out.xml")).stderr).toMatch(/^loaded .*junit.*\n$/);
});
