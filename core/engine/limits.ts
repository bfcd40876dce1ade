/** What a run may use of the machine. */
export interface Limits {
  threads: number;
  memory: number;
  /** Seconds for one test, or for one read of the source. */
  timeout?: number;
}
