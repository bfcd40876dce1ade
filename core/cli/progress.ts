import { SingleBar } from "cli-progress";
import { formatBytes, formatSeconds } from "../format.ts";
import type { Progress } from "../run/options.ts";

/** A bar on standard error, which is wiped when it stops. */
export function progressBar(): { update(progress: Progress): void; stop(): void } {
  const bar = new SingleBar({
    stream: process.stderr,
    format: "{bar} {percentage}%  {label}",
    barCompleteChar: "█",
    barIncompleteChar: "░",
    barsize: 24,
    clearOnComplete: true,
    linewrap: true,
    fps: 20,
  });
  return {
    update({ done, finished, total, secondsLeft, passedBytes }) {
      const label = [
        `${finished}/${total} tests`,
        secondsLeft !== undefined &&
          `${secondsLeft < 10 ? `${Math.ceil(secondsLeft)} s` : formatSeconds(secondsLeft)} left`,
        passedBytes && `passed ${formatBytes(passedBytes)}`,
      ]
        .filter(Boolean)
        .join(", ");
      if (bar.isActive) bar.update(done, { label });
      else bar.start(1, done, { label });
    },
    stop: () => bar.stop(),
  };
}
