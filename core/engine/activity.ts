/** What a thread may be doing besides running one of its jobs, which are numbered from 0. */
export const IDLE = -1;
export const READING_SOURCE = -2;

const CURRENT = 0;
const SINCE = 1;
const HEADER = 2;

const timer = performance;
const origin = timer.timeOrigin;
const clock = () => origin + timer.now();

/**
 * What one thread is doing, in shared memory: the thread writes, and the main thread reads it to show progress, to
 * enforce the timeout, and to tell whose fault it was when the thread dies.
 */
export class Activity {
  readonly buffer: SharedArrayBuffer;
  private readonly cells: Float64Array;

  constructor(jobsOrBuffer: number | SharedArrayBuffer) {
    const fresh = typeof jobsOrBuffer === "number";
    this.buffer = fresh ? new SharedArrayBuffer(8 * (HEADER + 2 * jobsOrBuffer)) : jobsOrBuffer;
    this.cells = new Float64Array(this.buffer);
    if (fresh) this.cells[CURRENT] = IDLE;
  }

  get current(): number {
    return this.cells[CURRENT];
  }

  enter(task: number): void {
    const { cells, current } = this;
    const now = clock();
    const spent = now - cells[SINCE];
    cells[SINCE] = now;
    if (current >= 0) cells[HEADER + 2 * current] += spent;
    cells[CURRENT] = task;
  }

  /** Time in a job over the whole run, or in the present read of the source. */
  seconds(task: number): number {
    const before = task >= 0 ? this.cells[HEADER + 2 * task] : 0;
    return (before + (this.current === task ? clock() - this.cells[SINCE] : 0)) / 1000;
  }

  /** The share of its data that a job has read. */
  share(job: number): number {
    return this.cells[HEADER + 2 * job + 1];
  }

  setShare(job: number, share: number): void {
    this.cells[HEADER + 2 * job + 1] = Math.min(1, share);
  }
}
