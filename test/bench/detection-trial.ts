import { spawn } from "node:child_process";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { run, type GeneratorPlugin, type ResultDocument, type Verdict } from "@rngcrush/core";
import type { Row } from "./detection-rows.ts";

const BIN = fileURLToPath(new URL("../../bin/rngcrush.js", import.meta.url));
/** What each battery may read: the pipe ends there, and an endless run is stopped there. */
const LIMITS: Record<string, number> = { quick: 2 ** 28, standard: 2 ** 33, endless: 2 ** 31 };
const CHUNK_WORDS = 2 ** 18;

/** One battery on one seed of one generator. */
export interface Trial {
  seed: number;
  verdict: Verdict;
  seconds: number;
  /** Bytes that the run read; for a failure in rounds, those up to it. */
  bytes: number;
  failed: string[];
  finding?: string;
}

function* bytesOf(generator: GeneratorPlugin, seed: number, limit: number): Generator<Uint8Array> {
  const instance = generator.create(BigInt(seed));
  for (let sent = 0; sent < limit; sent += 4 * CHUNK_WORDS) {
    const words = new Uint32Array(CHUNK_WORDS);
    instance.fill(words);
    yield new Uint8Array(words.buffer);
  }
}

const command = (args: string[]) =>
  spawn(process.execPath, [BIN, ...args], { stdio: ["pipe", "pipe", "inherit"] });

/** The battery sees raw words on standard input, and nothing of what made them. */
async function piped({ generator }: Row, battery: string, seed: number): Promise<ResultDocument> {
  const limit = LIMITS[battery];
  const seeding = generator === "system" ? [] : ["--seed", String(seed)];
  const words =
    typeof generator === "string"
      ? command(["generate", generator, ...seeding, "--format", "u32", "--count", String(limit / 4)]).stdout
      : Readable.from(bytesOf(generator, seed, limit), { objectMode: false });
  const tester = command([
    "run",
    battery,
    "-",
    "--json",
    ...(battery === "endless" ? ["--max-bytes", String(limit)] : []),
  ]);
  const feeding = pipeline(words, tester.stdin).catch((error: NodeJS.ErrnoException) => {
    // The tester closes the pipe when it has read enough.
    if (error.code !== "EPIPE" && error.code !== "ERR_STREAM_PREMATURE_CLOSE") throw error;
  });
  const [json] = await Promise.all([text(tester.stdout), feeding]);
  return JSON.parse(json) as ResultDocument;
}

/** Threads start a generator from other seeds, so they must be able to import it. */
function importable({ generator, exported }: Row): string {
  if (typeof generator === "string") return generator;
  return `${fileURLToPath(new URL("../support/", import.meta.url))}${exported}`;
}

/** A pipe carries neither a seeding nor a declared range, so such sources are run in this process. */
export async function trial(row: Row, battery: string, seed: number): Promise<Trial> {
  const source = battery === "seeds" ? importable(row) : row.generator;
  const isWords = typeof source === "string" || ("bits" in source.output && source.output.bits === 32);
  const document =
    isWords && battery in LIMITS
      ? await piped(row, battery, seed)
      : await run({ battery, source, seed: source === "system" ? undefined : seed });
  const failed = document.results.filter(({ status }) => status === "fail").map(({ id }) => id);
  const bytes = document.growth?.bytes ?? 4 * document.draws;
  return {
    seed,
    verdict: document.verdict,
    seconds: document.seconds,
    bytes,
    failed,
    finding: document.diagnosis[0]?.finding,
  };
}
