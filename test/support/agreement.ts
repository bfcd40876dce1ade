export interface Expected {
  name: string;
  value: number;
  p: number;
  df?: number;
  expected?: number;
}

/** Laws that TestU01 itself only approximates, to about three digits. */
const APPROXIMATE = /^(anderson-darling|m?NP\w*)$/;

/** Every way in which statistics differ from TestU01's: the value by more than 1e-6 of itself, p by more than 1e-5. */
export function disagreements(
  actual: (Omit<Expected, "value"> & { value: number | string })[],
  expected: Expected[],
): string[] {
  const [names, wanted] = [actual, expected].map((all) => all.map(({ name }) => name).join());
  if (names !== wanted) return [`the statistics are ${names}, not ${wanted}`];
  return expected.flatMap((theirs, i) => {
    const { name, value, p, expected: mean = 0 } = theirs;
    const tolerances = {
      p: APPROXIMATE.test(name) ? 1e-3 : 1e-5,
      // For one replication TestU01 reports 1 − p in place of A², so only p can be compared.
      value: name === "anderson-darling" && Math.abs(value + p - 1) < 1e-9 ? Infinity : 1e-6 * Math.abs(value),
      df: 0,
      expected: 1e-6 * mean,
    };
    return (["p", "value", "df", "expected"] as const)
      .filter(
        (field) =>
          theirs[field] !== undefined &&
          !(Math.abs(Number(actual[i][field]) - theirs[field]) <= tolerances[field]),
      )
      .map((field) => `${name}: ${field} is ${actual[i][field]}, not ${theirs[field]}`);
  });
}
