import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError, messageOf } from "../errors.ts";

const REPORT = "the report";

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its symbolic links form a loop",
};

/** Why the file system refused, without Node's codes and paths. */
export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

/** UTF-8, or the UTF-16 that PowerShell's `>` writes. JSON begins with an ASCII character, so a zero byte tells. */
export function decodeJson(bytes: Buffer): string {
  const [first, second] = bytes;
  const little = (first === 0xff && second === 0xfe) || (first > 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second > 0);
  try {
    return new TextDecoder(little ? "utf-16le" : big ? "utf-16be" : "utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new Error("it is not whole UTF-8 or UTF-16 text");
  }
}

/** The file that a path leads to, so that a symbolic link is written through, not replaced. */
function destination(path: string): string {
  return fs.existsSync(path) ? fs.realpathSync(path) : resolve(path);
}

let drafts = 0;

/** Writes the text to a new file in the target's folder, from where a rename is atomic. */
function writeDraft(target: string, text: string): string {
  const draft = join(dirname(target), `.rngcrush-${process.pid}-${Date.now()}-${drafts++}.tmp`);
  const file = fs.openSync(draft, "wx", fs.statSync(target, { throwIfNoEntry: false })?.mode);
  try {
    fs.writeFileSync(file, text);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  } finally {
    fs.closeSync(file);
  }
  return draft;
}

function writing<T>(what: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new InputError(`cannot write ${what} ${path}: ${causeOf(error)}.`);
  }
}

/** Refuses a path that cannot be written, or that is one of the command's own `inputs`. It leaves nothing behind. */
export function checkWritable(path: string, inputs: readonly string[] = []): void {
  writing(REPORT, path, () => {
    const target = destination(path);
    if (inputs.some((input) => destination(input) === target)) throw new Error("it is an input of this command");
    const existing = fs.statSync(target, { throwIfNoEntry: false });
    if (existing && !existing.isFile())
      throw new Error(`it is ${existing.isDirectory() ? "a folder" : "not a file"}`);
    if (existing) fs.accessSync(target, fs.constants.W_OK);
    if (!fs.existsSync(dirname(target))) throw new Error(`the folder ${dirname(path)} does not exist`);
    // Permission bits do not tell of read-only mounts and the like: only trying does.
    fs.rmSync(writeDraft(target, ""));
  });
}

/**
 * Writes each text to its path. No file is touched until all are on disk, and none is ever seen half-written. `what`
 * names them in an error.
 */
export function writeWhole(files: ReadonlyMap<string, string>, what = REPORT): void {
  const pending: { path: string; target: string; draft: string }[] = [];
  try {
    for (const [path, text] of files) {
      const target = destination(path);
      pending.push({ path, target, draft: writing(what, path, () => writeDraft(target, text)) });
    }
    for (const { path, target, draft } of pending) writing(what, path, () => fs.renameSync(draft, target));
  } finally {
    for (const { draft } of pending) fs.rmSync(draft, { force: true });
  }
}
