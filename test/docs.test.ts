import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { referenceFiles } from "../scripts/reference.ts";
import { filesBelow } from "../scripts/workspaces.ts";
import { root } from "./support/cli.ts";
import { runExamples } from "./support/examples.ts";

const read = (path) => readFileSync(join(root, path), "utf8");
const manual = readdirSync(join(root, "docs")).filter((file) => file.endsWith(".md"));
const pages = ["README.md", ...manual.map((file) => `docs/${file}`)];

test.each(pages.filter((page) => /^```(sh|js)$/m.test(read(page))))("the examples of %s work", (page) =>
  runExamples(read(page)),
);

test("every link between pages leads somewhere, and the README lists every page", () => {
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].flatMap(([, link]) =>
      existsSync(join(root, dirname(page), link)) ? [] : `${page}: ${link}`,
    ),
  );
  expect(broken).toEqual([]);
  expect(manual.filter((file) => !read("README.md").includes(`(docs/${file})`))).toEqual([]);
});

test("docs/reference says what the plugins say: `npm run docs` writes it", async () => {
  const folder = join(root, "docs/reference");
  const stored = filesBelow(folder, ".md").map((path) => [relative(folder, path), readFileSync(path, "utf8")]);
  expect(Object.fromEntries(stored)).toEqual(Object.fromEntries(await referenceFiles()));
});
