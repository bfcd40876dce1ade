import { formatBytes } from "../../core/format.ts";
import { inSeconds, interleaved, printTable, profiled, rngcrush, scratchFile, timed, times } from "./process.ts";

const SMALLCRUSH = `${rngcrush} run smallcrush`;

/** Our commands and others', each timed against the first. */
function compare(title: string, ours: Record<string, string>, others: Record<string, string>, runs: number): void {
  const peaks = Object.values(ours).map((command) => formatBytes(profiled(command).peak));
  const all = { ...ours, ...others };
  const seconds = interleaved(Object.values(all), runs);
  const rows = Object.keys(all).map((name, i) => [
    name,
    inSeconds(seconds[i]),
    peaks[i] ?? "",
    times(seconds[i] / seconds[0]),
  ]);
  printTable(`${title}: median of ${runs} interleaved runs`, [
    ["command", "time", "peak", "to the first"],
    ...rows,
  ]);
}

export function benchWhole(runs: number, peers: string[]): void {
  const ours = {
    "smallcrush mt19937": `${SMALLCRUSH} mt19937`,
    "smallcrush mt19937, one thread": `${SMALLCRUSH} mt19937 --threads 1`,
    "smallcrush pcg32": `${SMALLCRUSH} pcg32`,
    "quick mt19937": `${rngcrush} run quick mt19937`,
    "quick pcg32": `${rngcrush} run quick pcg32`,
  };
  const others = {
    "node, doing nothing": `"${process.execPath}" -e 0`,
    ...Object.fromEntries(peers.map((peer) => [`peer: ${peer}`, peer])),
  };
  compare("The whole process", ours, others, runs);
}

const MODULE = `let a = 1, b = 2, c = 3, d = 4;
export default () => {
  const t = (((a + b) | 0) + d) | 0;
  d = (d + 1) | 0; a = b ^ (b >>> 9); b = (c + (c << 3)) | 0; c = (((c << 21) | (c >>> 11)) + t) | 0;
  return (t >>> 0) / 2 ** 32;
};`;

export function benchSources(runs: number): void {
  const [raw, text] = [scratchFile("stream.bin"), scratchFile("numbers.txt")];
  timed(`${rngcrush} generate mt19937 --format u32 --count 52000000 > ${raw}`);
  const ours = {
    "the built-in generator": `${SMALLCRUSH} mt19937`,
    "a raw file": `${SMALLCRUSH} ${raw}`,
    "a raw file through cat": `cat ${raw} | ${SMALLCRUSH} -`,
    "a () => number module": `${SMALLCRUSH} ${scratchFile("rng.mjs", MODULE)}`,
  };
  compare("SmallCrush by source", ours, {}, runs);

  const count = 20_000_000;
  const battery = scratchFile("read.json", {
    name: "read",
    tests: [{ test: "sample-correlation", params: { samples: count, lag: 1 } }],
  });
  for (const format of ["int", "float"]) {
    timed(`${rngcrush} generate mt19937 --format ${format} --count ${count} > ${text}`);
    const reading = { rngcrush: `${rngcrush} run ${battery} ${text}` };
    compare(
      `20 million decimal ${format}s`,
      reading,
      { "awk summing them": `awk '{ s += $1 } END { print s }' ${text}` },
      Math.min(3, runs),
    );
  }
}
