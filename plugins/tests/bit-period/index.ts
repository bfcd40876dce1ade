import {
  collectOutputs,
  defineTest,
  formatCount,
  formatRuns,
  outputNeeds,
  type BitPlane,
  type Outcome,
  type Outputs,
  type Skip,
} from "@rngcrush/core";

/** The fewest outputs to judge: a period is seen twice, so fair bits show one with probability below 2^−120. */
const FEWEST = 256;
/** A bit that agrees with itself this long at some shift is examined in full. */
const SCREEN = 48;

export default defineTest({
  id: "bit-period",
  summary: "A bit that is stuck or has a short period",
  about: {
    statistic: "None: an exact search for the least period of each bit of the output, over 2·`maxPeriod` outputs.",
    law: "A period is reported only if the whole sample has it and holds it twice. Fair bits do so with probability below 2^−120.",
    valid:
      "A short source is searched as far as its length allows. Of a range that is no power of two, only the bits that should be fair are searched.",
    catches:
      "Stuck bits, sources narrower than they claim, and the low bits of congruential generators whose modulus is a power of two.",
    meaning: "Anything that uses those bits, such as a remainder by a power of two, will not be random at all.",
    remarks: "`facts.periods` lists each such bit; a stuck bit has period 1.",
    source: 'Knuth, Morris and Pratt, "Fast pattern matching in strings" (1977)',
  },
  params: {
    maxPeriod: {
      type: "integer",
      minimum: FEWEST / 2,
      maximum: 2 ** 25,
      default: 65536,
      description: "The longest period to search for",
    },
  },
  reads: "either",
  needs: ({ maxPeriod }, source) => outputNeeds(source, 2 * maxPeriod, FEWEST, 0.005 + 4e-8 * maxPeriod),
  start: ({ maxPeriod }, source) => collectOutputs(source, 2 * maxPeriod, search),
});

interface Periodic extends BitPlane {
  period: number;
}

function search(outputs: Outputs): Outcome | Skip {
  const planes = outputs.planes();
  if (planes.length === 0) {
    return {
      skip: `no bit of ${formatCount(outputs.levels)} equally likely values is fair: test the generator's raw output`,
    };
  }
  const arrays = new Set(planes.map(({ words }) => words));
  const suspects = [...arrays].flatMap((words) =>
    screen(
      words,
      planes.filter((plane) => plane.words === words),
    ),
  );
  const borders = new Int32Array(suspects.length && outputs.length + 1);
  const periodic = suspects
    .map((plane) => ({ ...plane, period: leastPeriod(plane, borders) }))
    .filter(({ period }) => 2 * period <= outputs.length);
  const facts = { periods: periodic.map(({ bit, period }) => ({ bit, period })) };
  if (periodic.length === 0) return { statistics: [], facts };
  return { statistics: [], facts, flawed: true, ...describe(periodic, outputs) };
}

/** The bits that may be periodic, found for all bits of a word at once. */
function screen(words: Uint32Array, planes: BitPlane[]): BitPlane[] {
  let open = planes.reduce((mask, { shift }) => mask | (1 << shift), 0);
  for (let period = 1; 2 * period <= words.length; period++) {
    let agreeing = open;
    for (let i = 0; agreeing !== 0 && i < SCREEN; i++) agreeing &= ~(words[i] ^ words[i + period]);
    open ^= agreeing;
  }
  return planes.filter(({ shift }) => ((open >>> shift) & 1) === 0);
}

/** The length less the longest border: the longest start of the bits that is also their end. */
function leastPeriod({ words, shift }: BitPlane, borders: Int32Array): number {
  borders[0] = -1;
  for (let i = 0, border = -1; i < words.length; i++) {
    while (border >= 0 && ((words[i] ^ words[border]) >>> shift) & 1) border = borders[border];
    borders[i + 1] = ++border;
  }
  return words.length - borders[words.length];
}

function describe(periodic: Periodic[], { length, width }: Outputs): Partial<Outcome> {
  const name = (bits: number[]) => `${bits.length > 1 ? "bits" : "bit"} ${formatRuns(bits)}`;
  const stuckAt = (value: number) =>
    periodic
      .filter(({ period, words, shift }) => period === 1 && ((words[0] >>> shift) & 1) === value)
      .map(({ bit }) => bit);
  const [zeros, ones] = [stuckAt(0), stuckAt(1)];
  const stuck = [zeros, ones].flatMap((bits, value) =>
    bits.length ? `${name(bits)} ${bits.length > 1 ? "are" : "is"} always ${value}` : [],
  );
  const moving = periodic.filter(({ period }) => period > 1).toSorted((a, b) => a.period - b.period);
  const repeats = moving
    .slice(0, 1)
    .map(({ bit, period }) => `bit ${bit} repeats every ${formatCount(period)} outputs`);
  const others = moving
    .slice(1)
    .map(({ bit }) => bit)
    .toSorted((a, b) => a - b);
  const longest = formatCount(moving.at(-1)?.period ?? 0);
  if (others.length) repeats.push(`${name(others)} ${others.length > 1 ? "at most " : ""}every ${longest}`);
  const outcome = { finding: `In ${formatCount(length)} outputs, ${[...stuck, ...repeats].join("; ")}.` };
  const narrower = (width ?? 0) - zeros.length;
  if (zeros.length === periodic.length && zeros[0] === narrower && narrower > 0) {
    const meaning = `The source seems to give only ${narrower} bits. If that is intended, declare it (--bits ${narrower}) and test again.`;
    return { ...outcome, meaning, insight: 4 };
  }
  return { ...outcome, insight: stuck.length && periodic.length !== width ? 3 : 2 };
}
