import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const bin = join(root, "bin/rngcrush.js");

/** Starts a program. `done` gives its `status`, `stdout`, `stderr` and `json`, which parses standard output. */
export function start(file, args, { input, cwd, env, detached } = {}) {
  // Loading extra certificates is half of Node's start-up, and nothing here goes out to the network.
  const environment = {
    ...process.env,
    NO_COLOR: "1",
    FORCE_COLOR: undefined,
    NODE_EXTRA_CA_CERTS: undefined,
    ...env,
  };
  const child = spawn(file, args, { cwd, env: environment, detached });
  const [out, err] = [[], []];
  child.stdout.on("data", (chunk) => out.push(chunk));
  child.stderr.on("data", (chunk) => err.push(chunk));
  child.stdin.on("error", () => {});
  if (input !== null) child.stdin.end(input);
  const done = new Promise((resolve) =>
    child.on("close", (status) => {
      const bytes = Buffer.concat(out);
      resolve({
        status,
        bytes,
        stderr: Buffer.concat(err).toString(),
        get stdout() {
          return bytes.toString();
        },
        get json() {
          return JSON.parse(this.stdout);
        },
      });
    }),
  );
  return { child, done };
}

/** Runs the command as a user would. `input` is its standard input; null leaves that open. */
export const cli = (args, options) => start(process.execPath, [bin, ...args], options).done;

/** Runs a bash script in which `rngcrush` is the command. */
export const shell = (script, options) =>
  start("bash", ["-c", `rngcrush() { "${process.execPath}" "${bin}" "$@"; }\n${script}`], options).done;

/** A user's project with these files, where `rngcrush` can be imported. It is removed when the test ends. */
export function project(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "rngcrush-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/rngcrush"));
  for (const [name, content] of Object.entries({ "package.json": { type: "module" }, ...files })) {
    const isData = typeof content === "string" || ArrayBuffer.isView(content);
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), isData ? content : JSON.stringify(content));
  }
  return folder;
}

/** Results without their times, which differ from run to run. */
export const timeless = (results) =>
  JSON.parse(JSON.stringify(results, (key, value) => (key === "seconds" ? undefined : value)));
