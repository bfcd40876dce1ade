// Counts how often `textbook` fails sound data, over seeds 1 to the argument. Exits 1 if that is too often for 5%.
import { binomialTails } from "../../core/stats/tails.ts";
import { falseAlarms, WRITINGS } from "../support/textbook.ts";

const count = Number(process.argv[2] ?? 1000);
const samples = (Object.keys(WRITINGS) as (keyof typeof WRITINGS)[]).flatMap((writing) =>
  [30, 100].map((size) => ({ writing, size })),
);

for (const sample of [...samples, undefined]) {
  const { size: failed } = await falseAlarms(count, sample?.writing, sample?.size);
  console.log(`${sample ? `${sample.size} numbers, ${sample.writing}` : "mt19937"}: ${failed} of ${count} fail`);
  if (binomialTails(failed, count, 0.05).logRight < Math.log(0.001)) process.exitCode = 1;
}
