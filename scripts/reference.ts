// Makes docs/reference from the plugins' own descriptions. Run it to write the files; a test fails when they are stale.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadBattery } from "../core/battery/load.ts";
import { builtInBatteries } from "../core/battery/read.ts";
import { paramsIfComplete } from "../core/catalog/describe.ts";
import { batteryPage, generatorPage, testPage, type Page } from "../core/catalog/pages.ts";
import { findPlugin } from "../core/plugin/find.ts";
import { loadGenerator, loadTest } from "../core/plugin/load.ts";
import { pluginFolders, root } from "./workspaces.ts";

const FOLDERS = { battery: "batteries", generator: "generators", test: "tests" };
const NOTICE = "<!-- Made by `npm run docs` from the plugins' own descriptions. -->";

/** Outside code spans, these would be taken for markup. */
const escaped = (text: string) =>
  text.replace(/`[^`]*`|[*<]/g, (match) => (match.length > 1 ? match : `\\${match}`));

function table([heading, ...rows]: string[][]): string {
  const line = (cells: string[]) => `| ${cells.map((cell) => escaped(cell).replaceAll("|", "\\|")).join(" | ")} |`;
  return [line(heading), `|${"---|".repeat(heading.length)}`, ...rows.map(line)].join("\n");
}

function markdown(page: Page): string {
  const linked = (row: string[], i: number) =>
    page.kind === "battery" && i > 0 ? row.with(2, `[${row[2]}](../tests/${row[2]}.md)`) : row;
  const fields = page.fields.map(([label, text]) => `**${label}:** ${escaped(text)}`);
  const blocks = [
    NOTICE,
    `# ${page.id}`,
    escaped(page.summary),
    ...fields,
    page.table.length > 0 && table(page.table.map(linked)),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

/** By path below docs/reference. */
export async function referenceFiles(): Promise<Map<string, string>> {
  const pages = await Promise.all([
    ...builtInBatteries().map(async (name) => batteryPage(await loadBattery(name))),
    ...pluginFolders().map(async ({ kind, id }) => {
      const ref = await findPlugin(kind, id);
      if (kind === "test") return testPage(await loadTest(ref));
      const plugin = await loadGenerator(ref);
      return generatorPage(plugin, paramsIfComplete(plugin));
    }),
  ]);
  const pathOf = ({ kind, id }: Page) => `${FOLDERS[kind]}/${id}.md`;
  const sections = Object.entries(FOLDERS).map(([kind, folder]) => {
    const rows = pages
      .filter((page) => page.kind === kind)
      .map((page) => [`[${page.id}](${pathOf(page)})`, page.summary]);
    return `## ${folder[0].toUpperCase()}${folder.slice(1)}\n\n${table([[kind, "what it is"], ...rows])}`;
  });
  const intro =
    "`rngcrush describe <name>` prints the same pages. Every test that reads a stream also takes `replications`.";
  return new Map([
    ["README.md", `${[NOTICE, "# Reference", intro, ...sections].join("\n\n")}\n`],
    ...pages.map((page) => [pathOf(page), markdown(page)] as const),
  ]);
}

if (process.argv[1] === import.meta.filename) {
  const files = await referenceFiles();
  rmSync(join(root, "docs/reference"), { recursive: true, force: true });
  for (const [name, text] of files) {
    const path = join(root, "docs/reference", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
