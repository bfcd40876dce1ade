/** 1234567 as "1,234,567". Not `toLocaleString`, whose first call costs over 10 ms. */
export function formatCount(count: number | bigint): string {
  const digits = typeof count === "bigint" || !Number.isFinite(count) ? count : BigInt(Math.round(count));
  return String(digits).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function formatBytes(bytes: number): string {
  const units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];
  const power = Math.min(units.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  const size = bytes / 1024 ** power;
  return `${size >= 100 ? Math.round(size) : Number(size.toPrecision(3))} ${units[power]}`;
}

export function formatSeconds(seconds: number): string {
  if (seconds < 10) return `${seconds.toFixed(2)} s`;
  const whole = Math.round(seconds);
  if (whole < 100) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** Text that a terminal shows as it is: control characters and direction overrides become visible escapes. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** One argument of a POSIX shell command. */
export function shellQuote(argument: string): string {
  return /^[\w@%+=:,./-][\w@%+=:,./#-]*$/.test(argument) ? argument : `'${argument.replaceAll("'", `'\\''`)}'`;
}

/** As `printable`, for a message whose line breaks are its own. */
export function printableLines(text: string): string {
  return text.split(/\r?\n/).map(printable).join("\n");
}

/** Hides the credentials of any URL in a message, which may echo a mistyped argument. */
export function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/)\S*@/g, "$1***@").replace(/([?&]password=)[^\s&'"]*/gi, "$1***");
}
