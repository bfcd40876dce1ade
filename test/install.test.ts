import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root, start } from "./support/cli.ts";

const TYPED = `
  import { defineTest, normalStatistic, run, type ResultDocument } from "rngcrush";
  import { testConformance } from "rngcrush/testing";
  const document: ResultDocument = await run({ battery: "smallcrush", source: "mt19937", only: ["random-walk"] });
  console.log(document.verdict, document.results[0].statistics[0].value);
  // @ts-expect-error A verdict is not a number.
  document.verdict satisfies number;
  testConformance(defineTest({
    id: "typed", summary: "Typed", params: { count: { type: "integer" } },
    needs: ({ count }) => ({ words: count }),
    start: () => ({ update(words) { words satisfies Uint32Array; }, finish: () => [normalStatistic(0)] }),
  }));`;

test("the packed product installs in an empty project, where it runs, has types and makes working plugins", async () => {
  const cwd = mkdtempSync(join(tmpdir(), "rngcrush-install-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  // What `npm test` tells its children would point this project's npm at ours.
  const env = Object.fromEntries(
    Object.keys(process.env).flatMap((name) =>
      /^npm_(config_local|package|lifecycle)/i.test(name) ? [[name, undefined]] : [],
    ),
  );
  const sh = async (script, folder = cwd) => {
    const done = await start("bash", ["-ec", script], {
      cwd: folder,
      env: { ...env, NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS },
    }).done;
    expect(done.status, `${script}\n${done.stdout}${done.stderr}`).toBe(0);
    return done;
  };

  // Without scripts, since a build would pull dist/ from under the tests that run beside this one.
  await sh(`npm pack --silent --ignore-scripts --pack-destination "${cwd}"`, root);
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  await sh("npm install --prefer-offline --no-audit --no-fund ./rngcrush-*.tgz");
  expect(readFileSync(join(cwd, "package-lock.json"), "utf8")).not.toMatch(/bullmq|assemblyscript/);

  writeFileSync(join(cwd, "typed.ts"), TYPED);
  await sh(`"${root}/node_modules/.bin/tsc" --noEmit --strict --module nodenext --target es2022 typed.ts`);
  expect((await sh("node --import tsx typed.ts")).stdout).toMatch(/^pass 56\.52002/);

  writeFileSync(join(cwd, "mine.json"), JSON.stringify({ name: "mine", tests: [{ test: "pairs" }] }));
  await sh(`
    PATH="$PWD/node_modules/.bin:$PATH"
    rngcrush new generator lumpy
    rngcrush new test @team/pairs
    npm install --prefer-offline --no-audit --no-fund ./rngcrush-generator-lumpy ./rngcrush-test-pairs
    npm test --prefix rngcrush-generator-lumpy
    npm test --prefix rngcrush-test-pairs`);
  const { json } = await sh("npx rngcrush run mine.json lumpy --json");
  expect(json).toMatchObject({
    verdict: "pass",
    source: { name: "lumpy" },
    results: [{ test: "pairs", words: 40000 }],
  });
  expect((await sh("node_modules/.bin/rngcrush list")).stdout).toMatch(
    /lumpy .*\(rngcrush-generator-lumpy\)[^]*pairs .*\(@team\/rngcrush-test-pairs\)/,
  );
}, 170_000);
