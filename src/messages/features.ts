import type { Notice } from "../rules/model/effects.js";
import type { Progress } from "../rules/model/feature.js";
import { DAY, formatDuration, formatTime, WEEK } from "../text/duration.js";
import { addressed, bullets, command, paragraphs, plain, sentences, series } from "./markdown.js";

/** In whole weeks once there are two, else in whole days. */
function roughDuration(duration: number): string {
  const unit = duration >= 2 * WEEK ? WEEK : DAY;
  return formatDuration(
    duration >= unit ? Math.floor(duration / unit) * unit : Math.round(duration / 1000) * 1000,
  );
}

export function progressLine({ done, total, searched, includes }: Progress): string | false {
  if (searched) return `Progress: ${done} of ${total} tracked issues are closed.`;
  const others = includes.length > 0 ? `, counting ${series(includes.map((number) => `#${number}`))}` : "";
  return total > 0 && `Progress: ${done} of ${total} items are checked${others}.`;
}

const REPORT_OUTLINE = `<details><summary>Outline for the stabilization report</summary>

1. **Summary:** what becomes stable, with an example, and what stays unstable.
2. **Experience:** who uses it, and what changed because of them.
3. **Tests and documentation:** where they are, and what they leave out.
4. **Open questions:** how each was settled, or why it can wait.
5. **Compatibility:** what this commits the project to, and what it rules out.

</details>`;

export function stabilizationReminder(
  owners: string[],
  notice: Extract<Notice, { kind: "stabilize" }>,
): string {
  const { bakedFor, sinceMerge, progress, last } = notice;
  const unlisted = progress.searched ? 0 : progress.total - progress.done - progress.unchecked.length;
  const since = sinceMerge ? "its first pull request was merged" : "this issue was opened";
  return paragraphs(
    addressed(
      owners,
      `This feature has baked for ${roughDuration(bakedFor)} since ${since}. Is it ready to stabilize?`,
    ),
    sentences(progressLine(progress), progress.unchecked.length > 0 && "Still unchecked:"),
    bullets([...progress.unchecked.map(plain), ...(unlisted > 0 ? [`…and ${unlisted} more`] : [])]),
    `If it is ready, post a stabilization report here; a team member then proposes it with ${command("fcp merge")}. ${
      last ? "This is my last reminder." : `If it needs more time, comment ${command("snooze 8w")}.`
    }`,
    REPORT_OUTLINE,
  );
}

export const stabilizationFollowUp = (owners: string[], finishedAt: number): string =>
  sentences(
    addressed(
      owners,
      `The FCP to stabilize this finished on ${formatTime(finishedAt)}, but I have seen no stabilizing pull request.`,
    ),
    "Could you open one? If the work is done, please close this issue.",
  );

export const goalUpdateRequest = (logins: string[], quietFor: number): string =>
  sentences(
    addressed(logins, "Could you post an update on this goal?"),
    quietFor > 0 && `I have seen none from you in the last ${roughDuration(quietFor)}.`,
    "A few lines on what moved, what is next and what is in the way are plenty.",
  );
