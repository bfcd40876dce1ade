import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ResultDocument } from "@rngcrush/core";
import { shellQuote } from "../../core/format.ts";
import { plainTable } from "../../core/report/terminal-table.ts";
import { root } from "../../scripts/workspaces.ts";

export const rngcrush = [process.execPath, join(root, "bin/rngcrush.js")].map(shellQuote).join(" ");

const scratch = mkdtempSync(join(tmpdir(), "rngcrush-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A path in a folder that is removed at the end; with `content`, the file is written. */
export function scratchFile(name: string, content?: string | object): string {
  const path = join(scratch, name);
  if (content !== undefined) writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  return path;
}

const peakFile = scratchFile("peak");
const peakProbe = scratchFile(
  "peak.cjs",
  `if (require("worker_threads").isMainThread) process.on("exit", () =>
     require("fs").writeFileSync(${JSON.stringify(peakFile)}, String(1024 * process.resourceUsage().maxRSS)));`,
);

export interface Timed {
  seconds: number;
  stdout: string;
}

/** Wall-clock time of a whole shell command. Exit code 1 is a verdict; anything above is a broken benchmark. */
export function timed(command: string, env: NodeJS.ProcessEnv = {}): Timed {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(command, {
    shell: true,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    env: { ...process.env, ...env },
  });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0 && status !== 1) throw new Error(`${command} exited with ${status}: ${stderr}`);
  return { seconds, stdout };
}

/** Also the peak resident memory, in bytes, of the last Node process in the command to end. */
export function profiled(command: string): Timed & { peak: number } {
  const run = timed(command, { NODE_OPTIONS: `--require ${JSON.stringify(peakProbe)}` });
  return { ...run, peak: Number(readFileSync(peakFile, "utf8")) };
}

export function profiledRun(args: string): { document: ResultDocument; seconds: number; peak: number } {
  const { stdout, ...cost } = profiled(`${rngcrush} run ${args} --json`);
  return { ...cost, document: JSON.parse(stdout) };
}

export const median = (all: number[]) => all.toSorted((a, b) => a - b)[all.length >> 1];

/** Each command's median time. They take turns, so that a slow spell of the machine falls on all alike. */
export function interleaved(commands: string[], runs: number): number[] {
  const rounds = Array.from({ length: runs }, () => commands.map((command) => timed(command).seconds));
  return commands.map((_, i) => median(rounds.map((round) => round[i])));
}

export function printTable(title: string, rows: string[][]): void {
  console.log(
    `\n${title}\n${plainTable(
      rows,
      rows[0].map((_, column) => (column === 0 ? "left" : "right")),
    )}`,
  );
}

export const inSeconds = (seconds: number) => `${seconds.toFixed(seconds < 10 ? 3 : 1)} s`;
export const times = (ratio: number) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
