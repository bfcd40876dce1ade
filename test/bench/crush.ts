// Runs all of Crush, compares its 144 statistics with TestU01's, and sets each test's time beside TestU01's.
// `--one-thread` also times the run on one thread.
import { readFileSync } from "node:fs";
import { formatBytes } from "../../core/format.ts";
import { disagreements, type Expected } from "../support/agreement.ts";
import { inSeconds, printTable, profiledRun, times } from "./process.ts";

interface Case {
  words: number;
  seconds: number;
  statistics: Expected[];
}

const { cases, seed }: { cases: Case[]; seed: number } = JSON.parse(
  readFileSync(new URL("../reference/testu01-crush.json", import.meta.url), "utf8"),
);
const { document, seconds, peak } = profiledRun(`crush mt19937 --seed ${seed}`);

const faults: string[] = [];
const rows = document.results.map(({ id, number, status, statistics, words, seconds: ours }, i) => {
  const found = disagreements(statistics, cases[i].statistics);
  if (words !== cases[i].words) found.push(`it read ${words} words, not ${cases[i].words}`);
  faults.push(...found.map((fault) => `${number} ${id}: ${fault}`));
  return [
    `${number} ${id}`,
    status,
    found.length > 0 ? "DIFFERS" : "equal",
    inSeconds(ours),
    inSeconds(cases[i].seconds),
    times(cases[i].seconds / ours),
  ];
});
printTable("Crush on mt19937. Our time for a test leaves out the generator, which tests share", [
  ["test", "status", "to TestU01", "ours", "TestU01", "speed-up"],
  ...rows,
]);

const theirs = cases.reduce((sum, each) => sum + each.seconds, 0);
console.log(`\nThe whole run: ${inSeconds(seconds)} on ${document.threads} threads, peak ${formatBytes(peak)}.`);
console.log(`TestU01's recorded time: ${inSeconds(theirs)}, ${times(theirs / seconds)} ours.`);
if (process.argv.includes("--one-thread")) {
  const single = profiledRun(`crush mt19937 --seed ${seed} --threads 1`).seconds;
  console.log(`On one thread: ${inSeconds(single)}, ${times(single / seconds)} the time on ${document.threads}.`);
}
const count = cases.flatMap(({ statistics }) => statistics).length;
console.log(faults.length > 0 ? faults.join("\n") : `All ${count} statistics equal TestU01's.`);
if (faults.length > 0) process.exitCode = 1;
