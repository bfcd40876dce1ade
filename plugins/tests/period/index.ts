import { defineTest, formatCount, formatReal, levelOf, type Outcome, type SourceTraits } from "@rngcrush/core";
import { CycleFinder, PROOF, type Cycle } from "./finder.ts";

export default defineTest({
  id: "period",
  summary: "Tail, cycle and degeneration",
  about: {
    statistic:
      "The `tail`, the count of numbers before the stream starts to repeat, and the `cycle`, the count after which it does. A cycle of 1 is degeneration to a constant. Any cycle fails.",
    law: "None. A cycle is claimed when 4,096 numbers in a row repeat earlier ones, or when fewer do so up to the end of the data and their chance is below 1e-12.",
    valid:
      "It sees outputs, not states. A cycle is always found if the tail is within `history` and the cycle within `samples` less `history`. Of a longer tail only a bound is given. A pass says nothing of longer periods.",
    catches:
      "Short periods; generators that fall into a small cycle or a fixed point, such as the middle-square method.",
    meaning: "A simulation that draws more numbers than this sees the same ones again.",
    hypothesis: "The stream does not repeat.",
    source: "Knuth, The Art of Computer Programming, vol. 2, 3.1; Brent, BIT 20 (1980)",
  },
  params: {
    samples: {
      type: "integer",
      minimum: 10,
      maximum: 2 ** 48,
      default: 2 ** 22,
      description: "The most numbers to search; up to as many again are read to measure the tail of a cycle",
    },
    history: {
      type: "integer",
      minimum: 2 * PROOF,
      maximum: 2 ** 26,
      default: 2 ** 18,
      description: "How many numbers are kept, and so the longest tail that is measured exactly",
    },
  },
  reads: "values",
  needs: ({ samples, history }) => ({ words: samples, minWords: 10, maxWords: 2 * samples, memory: 12 * history }),
  start({ samples, history }, source) {
    const finder = new CycleFinder(Math.min(samples, history));
    const done = () => finder.settled || (!finder.cycle && finder.read >= samples);
    return {
      update(values) {
        let used = 0;
        while (used < values.length && !done()) {
          used += finder.take(values.subarray(used, finder.cycle ? undefined : used + samples - finder.read));
        }
        return used;
      },
      done,
      finish() {
        const { read, kept } = finder;
        const cycle =
          finder.cycle ?? (read === kept.length ? beyondChance(finder.searchKept(), kept, source) : undefined);
        if (cycle) return cycleOutcome(cycle, source);
        const notes = [`No cycle shows in the first ${formatCount(read)} numbers.`];
        return { statistics: [], facts: { tail: null, cycle: null, searched: read }, notes };
      },
    };
  },
});

/** At any one shift, m numbers match with chance levels^−m; and there are as many shifts as numbers. */
function beyondChance(cycle: Cycle, values: Float64Array, { levels }: SourceTraits): Cycle | undefined {
  // Floats may be coarser than they look: a die divided by 6 has no more levels than a die.
  const credible = levels < 2 ** 32 ? levels : Math.max(2, new Set(values.subarray(0, PROOF)).size);
  return cycle.matched * Math.log(credible) > Math.log(1e12 * values.length) ? cycle : undefined;
}

function cycleOutcome({ length, tail, exact, value }: Cycle, { levels, low }: SourceTraits): Outcome {
  const numbers = (count: number) => `${formatCount(count)} ${count === 1 ? "number" : "numbers"}`;
  const when = tail === 0 ? "from the start" : `after ${exact ? "" : "at most "}${numbers(tail)}`;
  const shown =
    low === undefined || levels >= 2 ** 53 ? formatReal(value) : String(low + BigInt(levelOf(value, levels)));
  const finding =
    length > 1
      ? `The stream repeats a cycle of ${numbers(length)} ${when}.`
      : `The stream degenerates: it ${shown === "0" ? "collapses to zero" : `sticks at ${shown}`} ${when}.`;
  const facts = {
    tail: exact ? String(tail) : null,
    cycle: String(length),
    ...(!exact && { tailAtMost: String(tail) }),
  };
  return {
    statistics: [],
    facts: length > 1 ? facts : { ...facts, constant: shown },
    flawed: true,
    finding,
    meaning: length > 1 ? undefined : "From there on the numbers are not random at all.",
    insight: 3,
    notes: [finding],
  };
}
