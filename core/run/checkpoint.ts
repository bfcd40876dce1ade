// A checkpoint is JSON lines: a header, then one line for each finished test. Lines are only ever appended, so a kill
// can spoil the last one at most, and that one is dropped.
import { appendFileSync, closeSync, fdatasyncSync, openSync, readFileSync, statSync, truncateSync } from "node:fs";
import type { LaneMessage } from "../engine/lane.ts";
import { InputError } from "../errors.ts";
import { causeOf } from "../report/files.ts";
import { describeEntries, hashOf, versionOf, type Setup } from "./setup.ts";

const VERSION = 1;
const OPENING = '{"format":"rngcrush-checkpoint"';
const SYNC_MS = 1000;

type Header = ReturnType<typeof headerOf>;

function headerOf({ battery, source, seeds, rules, settings }: Setup) {
  return {
    format: "rngcrush-checkpoint",
    version: VERSION,
    battery: { name: battery.name, tests: hashOf(describeEntries(battery)) },
    testVersions: battery.entries.map(versionOf),
    source: { name: source.record().name, stream: hashOf(source.fingerprint()) },
    seeds: seeds.map((seed) => seed?.toString() ?? null),
    // The budget decides how an endless battery's tests grow.
    options: hashOf([rules, settings.shard, ...(battery.endless ? [settings.memory] : [])]),
  };
}

function difference(
  stored: Header,
  { battery, source, seeds, testVersions, options }: Header,
  setup: Setup,
): string | undefined {
  if (stored.battery.tests !== battery.tests) {
    return stored.battery.name === battery.name
      ? `other tests or parameters of battery ${battery.name}`
      : `another battery, ${stored.battery.name}`;
  }
  const changed = testVersions.findIndex((version, i) => version !== stored.testVersions[i]);
  if (changed >= 0) return `another version of the test ${setup.battery.entries[changed].plugin.id}`;
  if (stored.source.stream !== source.stream) {
    return stored.source.name === source.name
      ? `another source: ${source.name} has changed or is read differently`
      : `another source, ${stored.source.name}`;
  }
  if (stored.seeds.join() !== seeds.join())
    return stored.seeds.length === 1 ? `another seed, ${stored.seeds[0]}` : "other seeds";
  const flags = setup.battery.endless ? "--memory or --explain" : "--alpha, --explain, --seeds or --shard";
  return stored.options === options ? undefined : `a run with another ${flags}`;
}

export class Checkpoint {
  private readonly path: string;
  private readonly header?: Header;
  private readonly stored = new Map<string, LaneMessage[]>();
  private readonly wholeBytes: number = 0;
  private file?: number;
  private syncedAt = 0;

  /** Reads the file if there is one, and changes nothing. */
  constructor(path: string) {
    this.path = path;
    const bytes = this.onDisk(() => {
      const found = statSync(path, { throwIfNoEntry: false });
      if (found && !found.isFile()) throw new Error("it is not a file");
      return found ? readFileSync(path) : Buffer.alloc(0);
    });
    if (!OPENING.startsWith(bytes.toString("utf8", 0, OPENING.length))) {
      throw new InputError(`${path} is not a checkpoint, and was left as it is: name another file`);
    }
    this.wholeBytes = bytes.lastIndexOf("\n") + 1;
    for (const [i, line] of bytes.toString("utf8", 0, this.wholeBytes).split("\n").slice(0, -1).entries()) {
      const { key, message, header } = this.parse(line, i + 1);
      if (header) this.header = header;
      else if (!this.stored.get(key)?.push(message)) this.stored.set(key, [message]);
    }
  }

  private parse(line: string, number: number): { key: string; message: LaneMessage; header?: Header } {
    let record;
    try {
      record = JSON.parse(line);
    } catch {
      record = {};
    }
    if (number === 1 && record.version > VERSION) {
      throw new InputError(
        `${this.path} is a version ${record.version} checkpoint, from a newer rngcrush: upgrade to use it`,
      );
    }
    const { hash, ...content } = record ?? {};
    if (hash === hashOf(content)) return number === 1 ? { ...content, header: content } : content;
    throw new InputError(
      `${this.path} is damaged at line ${number}: delete ${number === 1 ? "the file" : "that line"} to go on`,
    );
  }

  private onDisk<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw new InputError(`cannot use the checkpoint ${this.path}: ${causeOf(error)}`);
    }
  }

  /** The stored run's seed, which `--seed random` takes up again. */
  get seed(): string | undefined {
    return this.header?.seeds[0] ?? undefined;
  }

  /** Refuses a checkpoint of any other run, and opens this one's for more. */
  begin(setup: Setup): void {
    const header = headerOf(setup);
    const other = this.header && difference(this.header, header, setup);
    if (other) throw new InputError(`${this.path} is a checkpoint of ${other}. Delete it, or name another file.`);
    this.onDisk(() => {
      this.file = openSync(this.path, "a");
      truncateSync(this.path, this.wholeBytes);
    });
    if (!this.header) this.append(header);
  }

  private append(content: object): void {
    const { file } = this;
    if (file === undefined) return;
    this.onDisk(() => {
      appendFileSync(file, `${JSON.stringify({ ...content, hash: hashOf(content) })}\n`);
      if (performance.now() - this.syncedAt < SYNC_MS) return;
      fdatasyncSync(file);
      this.syncedAt = performance.now();
    });
  }

  messages(key: string): LaneMessage[] {
    return this.stored.get(key) ?? [];
  }

  /** An error is not kept: it may be the machine's fault, and the next try may go well. */
  save(key: string, message: LaneMessage): void {
    if (!("measured" in message && message.measured.status === "error")) this.append({ key, message });
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }
}
