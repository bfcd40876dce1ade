import { printable } from "../../format.ts";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** Text that GitHub and GitLab show as it is, in a paragraph, a heading or a table's cell. */
export function text(raw: string): string {
  return (
    printable(raw.trim())
      .replace(/[\\`*_[\]|~#$!{]|:(?=\/\/|[a-z+-][\w+-]*:)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)](?= |$)/gi, "\\$&")
      .replace(/[&<>]/g, (sign) => ENTITIES[sign])
      // A backslash does not stop a mention from notifying someone; a word joiner does.
      .replace(/(?<!\w)@(?=\w)/g, "@&#8288;")
  );
}

/** A name, as code where no character of it could end the span or the cell. */
export function name(raw: string): string {
  return /^[\w@./:=,^+#-]+$/.test(raw) ? `\`${raw}\`` : text(raw);
}

export function shellBlock(command: string): string {
  const longest = (command.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}sh\n${printable(command)}\n${fence}`;
}

/** Cells are Markdown already. */
export function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export const MARKS = { pass: "✅", fail: "❌", error: "💥", suspect: "⚠️", incomplete: "⚠️", skipped: "➖" };

export function blocks(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}
