import {
  binomialLook,
  costOf,
  defineTest,
  formatCount,
  formatExpected,
  valueView,
  viewSamples,
  worstLook,
  type DrawView,
  type Look,
} from "@rngcrush/core";
import watcher from "./watch.wasm.ts";

const SLOTS = 4096;
/** Echoes at this lag or more share a count; hardly a value stays in the table so long. */
const LONGEST = 2 ** 15;
/** With fewer values than this, chance repeats drown rare ones, and packed words are read instead. */
const LEAST_LEVELS = 2 ** 20;

type Sighting = Look & { finding: string };

export default defineTest({
  id: "glitches",
  summary: "Values that now and then come twice, or one value that keeps coming",
  about: {
    statistic:
      "A table of 4,096 slots holds recent values, and counts by lag those that come again. The test reports the least likely excess at any one lag or up to any power of two. It also counts every visit to the values at the ends and the middle of the range, and to any value once it has come twice, and reports the least likely excess there.",
    law: "Whatever came before, a draw equals a given value with chance 1/levels. So each count is at most binomial, and the smallest exact tail is multiplied by the number of looks.",
    catches:
      "A buffer that is refilled or read one step off, a race between threads, an error that returns 0 or −1: five such events in 32 million words are enough.",
    meaning: "Identifiers, nonces and keys will now and then be duplicates, though averages look fine.",
    hypothesis: "Each draw is equally likely to be any value, whatever came before.",
    remarks: "A shorter source is judged on what it gives.",
    source:
      "The repetition count and adaptive proportion tests of NIST SP 800-90B, 4.4, widened to many lags and values",
  },
  reads: "either",
  params: { samples: viewSamples },
  needs({ samples }, source) {
    const { reads, count } = valueView(source, LEAST_LEVELS);
    const words = count(samples);
    return { reads, words, minWords: 1024, memory: 2 ** 19, cost: costOf(words, 1.5, 0.005) };
  },
  start(_, source) {
    const view = valueView(source, LEAST_LEVELS);
    const kernel = watcher();
    const echoesAt = kernel.allocate(4 * (LONGEST + 1));
    const middle = Math.floor(view.levels / 2);
    const edges = [0, view.levels - 1, middle, middle - 1, 1, view.levels - 2];
    const edgeSlots = edges.map((value) => kernel.call.watch(value));
    let read = 0;
    return {
      update(block) {
        kernel.call.scan(kernel.load(view.numbers(block)), block.length, read, echoesAt, LONGEST);
        read += block.length;
      },
      finish() {
        const echoes = kernel.view(Uint32Array, echoesAt, LONGEST + 1);
        const watched = kernel.view(Uint32Array, kernel.call.watchedAt(), SLOTS);
        const visits = kernel.view(Uint32Array, kernel.call.visitsAt(), SLOTS);
        const busiest = (slots: number[]): Sighting => {
          const slot = slots.reduce((best, each) => (visits[each] > visits[best] ? each : best));
          const look = binomialLook(visits[slot], read, 1 / view.levels, slots.length, "excess");
          const times = `${slots === edgeSlots ? "" : "at least "}${tally(look.value, read / view.levels, read, view)}`;
          return { ...look, finding: `The value ${view.label(watched[slot])} came ${times}.` };
        };
        const echo = worstLook("echoes", [worstLag(echoes, read, view), worstReach(echoes, read, view)]);
        const favourite = worstLook("favourite value", [busiest(edgeSlots), busiest([...visits.keys()])]);
        const { worst } = echo.statistic.logRight < favourite.statistic.logRight ? echo : favourite;
        return {
          statistics: [echo.statistic, favourite.statistic],
          finding: worst.finding,
          insight: view.packed ? 1 : 2,
        };
      },
    };
  },
});

function tally(count: number, expected: number, read: number, { unit }: DrawView): string {
  return `${formatCount(count)} times in ${formatCount(read)} ${unit}, where chance gives ${formatExpected(expected)}`;
}

/** Lag d takes a share 1/(d(d + 1)) of the risk: the shares add up to 1, and short lags are the usual ones. */
function worstLag(echoes: Uint32Array, read: number, view: DrawView): Sighting {
  let worst: Sighting = { value: 0, logChance: Infinity, finding: "" };
  for (let lag = 1, most = -1; lag < LONGEST; lag++) {
    if (echoes[lag] <= most) continue;
    most = echoes[lag];
    const look = binomialLook(most, read, 1 / view.levels, lag * (lag + 1), "excess");
    if (look.logChance >= worst.logChance) continue;
    const earlier = lag === 1 ? "twice in a row" : `again ${formatCount(lag)} ${view.unit} later`;
    worst = { ...look, finding: `The same value came ${earlier} ${tally(most, read / view.levels, read, view)}.` };
  }
  return worst;
}

function worstReach(echoes: Uint32Array, read: number, view: DrawView): Sighting {
  const looks: Sighting[] = [];
  for (let lag = 1, count = 0; lag <= LONGEST; lag++) {
    count += echoes[lag];
    if (lag === 1 || lag & (lag - 1)) continue;
    const chance = Math.min(lag, SLOTS) / view.levels;
    const within = lag < LONGEST ? `within ${formatCount(lag)} ${view.unit}` : "soon";
    const finding = `A value came again ${within} ${tally(count, read * chance, read, view)}.`;
    looks.push({ ...binomialLook(count, read, chance, 1, "excess"), finding });
  }
  const { worst, statistic } = worstLook("", looks);
  return { ...worst, logChance: statistic.logRight };
}
