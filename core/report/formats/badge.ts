import { makeBadge } from "badge-maker";
import type { ResultDocument } from "../document.ts";
import { xmlText } from "../markup.ts";
import { plural } from "../phrases.ts";

const COLOURS = { pass: "#1a7f37", fail: "#cf222e", error: "#8250df", incomplete: "#9a6700" };
const LONGEST_NAME = 40;

export function renderBadge({ battery, verdict, results, shard }: ResultDocument): string {
  const name = [...xmlText(battery.name)];
  const label = `rngcrush ${name.slice(0, LONGEST_NAME).join("")}${name.length > LONGEST_NAME ? "…" : ""}`;
  const failed = results.filter(({ status }) => status === "fail").length;
  const asides = [failed > 0 && plural(failed, "test"), shard && `shard ${shard.index}/${shard.count}`].filter(
    Boolean,
  );
  const message = asides.length > 0 ? `${verdict} (${asides.join(", ")})` : verdict;
  return makeBadge({ label, message, color: COLOURS[verdict] }) + "\n";
}
