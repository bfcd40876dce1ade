import type { Command } from "commander";

async function create(kind: string, name: string): Promise<void> {
  const { id, folder } = (await import("../catalog/scaffold.ts")).scaffold(kind, name);
  const use = kind === "test" ? `${folder}/battery.json pcg32` : `quick ${id}`;
  process.stdout.write(`Made ${folder}. Its code is in ${folder}/index.js. Next:
  npm install ./${folder}
  npm test --prefix ${folder}
  npx rngcrush run ${use}
`);
}

export function register(program: Command): void {
  program
    .command("new")
    .description("make a plugin package that works as it is")
    .argument("<kind>", "generator or test")
    .argument("<name>", "its id, with a scope if you like")
    .addHelpText("after", "\nExamples:\n  rngcrush new generator my-rng\n  rngcrush new test @team/bit-pairs")
    .action(create);
}
