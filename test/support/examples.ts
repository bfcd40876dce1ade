import { expect } from "vitest";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { project, shell } from "./cli.ts";

/** The fenced blocks of a page, with the words after the fence. */
export function blocksOf(markdown) {
  return [...markdown.matchAll(/^```(\w*)([^\n]*)\n([^]*?)^```$/gm)].map(([, language, info, text]) => ({
    language,
    text,
    file: /title="([^"]+)"/.exec(info)?.[1],
    skip: /\bskip\b/.test(info),
  }));
}

/** Each command must exit 0, or with the code that a closing `# exits N` gives. */
function script(text) {
  const commands = text
    .replaceAll("\\\n", " ")
    .replace(/^(.*\S)\s+# exits (\d+).*$/gm, "code=0; $1 || code=$?; test $code = $2");
  return `set -e\nnpx() { "$@"; }\n${commands}`;
}

/**
 * Runs a page's examples in order, in one scratch project. A block with a title is written to that file; `sh` and
 * `js` blocks are run; each line of a `text` block must occur in the output before it, `…` standing for anything.
 */
export async function runExamples(markdown) {
  const cwd = project();
  let output = "";
  for (const [i, { language, text, file, skip }] of blocksOf(markdown).entries()) {
    if (file) writeFileSync(join(cwd, file), text);
    else if (skip) continue;
    else if (language === "sh" || language === "js") {
      if (language === "js") writeFileSync(join(cwd, `example-${i}.js`), text);
      const { status, stdout, stderr } = await shell(
        language === "sh" ? script(text) : `"${process.execPath}" example-${i}.js`,
        { cwd },
      );
      output = (stdout + stderr).replace(/\s+/g, " ");
      expect(status, `${text}\n${stdout}${stderr}`).toBe(0);
    } else if (language === "text") {
      for (const line of text.split("\n").filter((each) => each.trim() !== "")) {
        const parts = line.trim().replace(/\s+/g, " ").split("…");
        expect(output).toMatch(
          new RegExp(parts.map((part) => part.trim().replace(/[.*+?^${}()|[\]\\]/g, "\\$&")).join(".*")),
        );
      }
    }
  }
}
