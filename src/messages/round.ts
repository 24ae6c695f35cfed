import type { Fault } from "../config/fault.js";
import type { LogEntry } from "../rules/model/effects.js";
import { formatTime } from "../text/duration.js";
import type { CheckReport } from "./check.js";
import {
  bullets,
  clip,
  code,
  count,
  link,
  paragraphs,
  plain,
  quietly,
  sentences,
  series,
} from "./markdown.js";
import { faultSummary } from "./terms.js";

export interface ThreadName {
  number: number;
  title: string;
  url: string;
}

export interface Problem {
  /** Absent for the repository's own work. */
  thread?: ThreadName;
  cause: string;
  /** The event that is no longer tried by itself. */
  parked?: number;
}

type Note =
  | { kind: "config"; fault: Fault }
  | { kind: "github-teams"; teams: string[] }
  | { kind: "state-not-the-apps" };

/** What one `fcpbot run` did. */
export interface RoundReport {
  /** Why it left work undone. */
  cut?: "quota" | "time" | "signal" | "busy" | "archived";
  done: { thread: ThreadName; entry: LogEntry }[];
  checks: { thread: ThreadName; report: CheckReport }[];
  /** Soonest first. */
  due: { thread?: ThreadName; at: number; isRetry: boolean }[];
  nextDue?: number;
  problems: Problem[];
  notes: Note[];
  saved: boolean;
  requests: number;
}

export const STATE_README = `# fcpbot's state

\`fcpbot run\` keeps this repository's proposals, votes and deadlines in \`state.jsonl\`: a header, and then one record
to a line. Do not merge, edit or delete this branch.
`;

export const LEASE_README = `# fcpbot's lease

A run of fcpbot adds a commit here before it posts, so that two runs never post at once. The commit names the key
that signs the run's comments. Do not merge or delete this branch.
`;

/** The permission that a request needs, by its path. The first match counts. */
const PERMISSIONS: [RegExp, string][] = [
  [/\/statuses/, "statuses: write"],
  [/\/check-runs/, "checks: read"],
  [/\/(?:git|contents|commits|compare|releases|tags)\b/, "contents: write"],
  [/./, "issues: write` and `pull-requests: write"],
];

const isForbidden = (cause: string): boolean => /: 403 .*not accessible/i.test(cause);
const isWaitingForQuota = (cause: string): boolean => /rate limit|quota|: 429 /i.test(cause);

/** What to do about a request that failed. */
export function remedyFor(cause: string): string | undefined {
  if (isForbidden(cause)) {
    const needed = PERMISSIONS.find(([path]) => path.test(cause))?.[1];
    return `Give the token \`${needed}\`: in a workflow, under \`permissions\`. A run that a fork's \`pull_request\` event starts can only read.`;
  }
  if (/: 401 |^Bad credentials/.test(cause))
    return "The token is wrong or has run out. Check `GITHUB_TOKEN`.";
  if (isWaitingForQuota(cause))
    return "Nothing is lost: a run after the limit has been reset goes on from here.";
  if (/\/git\/refs\S*: 4\d\d /.test(cause))
    return "Exempt the branches `fcpbot-state` and `fcpbot-lease` from the rule that protects them, or let the bot bypass it.";
  if (/^[A-Z]+ \/\S*: (?:5\d\d|\D)/.test(cause))
    return "GitHub gave no clear answer. Nothing is lost: the next run tries again. If this goes on, check `GITHUB_API_URL`.";
  return undefined;
}

/** Whether the run should be marked as failed: only for what needs a person, or kept it from catching up. */
export const isFailure = ({ thread, cause, parked }: Problem): boolean =>
  parked !== undefined || isForbidden(cause) || (!thread && !isWaitingForQuota(cause));

const CUTS: Record<NonNullable<RoundReport["cut"]>, string> = {
  quota: "This run stopped before the token's hourly quota ran out. A later run goes on from here.",
  time: "This run stopped so as not to keep others waiting. The next run goes on from here.",
  signal: "This run was told to stop. The next run goes on from here.",
  busy: "Another run is at work, so this one did nothing. What it came for is caught up on by the next.",
  archived: "The repository is archived, so nothing was done.",
};

const nameOf = (thread?: ThreadName): string =>
  thread ? sentences(link(`#${thread.number}`, thread.url), plain(clip(thread.title, 80))) : "The repository";

function problemText({ thread, cause, parked }: Problem): string {
  const next =
    parked === undefined
      ? (remedyFor(cause) ?? "The next run tries again.")
      : sentences(
          remedyFor(cause),
          `Event ${parked} is parked, and holds up this thread's deadlines. Start the workflow by hand to try it again, or give it up with \`fcpbot run --drop ${parked}\`.`,
        );
  return `${nameOf(thread)}: ${code(cause)}. ${next}`;
}

function noteText(note: Note): string {
  switch (note.kind) {
    case "config":
      return `The config is invalid. ${faultSummary(note.fault)} Check it with \`fcpbot validate\`.`;
    case "github-teams":
      return `The config takes the members of ${series(note.teams.map(code))} from a GitHub team, which a workflow's own token cannot read. List them under \`members:\` instead of \`github:\`, or give the workflow an App's id and key.`;
    case "state-not-the-apps":
      return "The App may not write contents, so its state is saved with `GITHUB_TOKEN`, and anyone with write access can alter it. Give the App that permission, and let only it push to `fcpbot-state` and `fcpbot-lease`.";
  }
}

/** What needs a person's attention, one line each. */
export const warningsIn = ({ problems, notes }: RoundReport): { text: string; isFailure: boolean }[] => [
  ...problems.map((problem) => ({ text: problemText(problem), isFailure: isFailure(problem) })),
  ...notes.map((note) => ({ text: noteText(note), isFailure: false })),
];

const deed = ({ action }: LogEntry): string => action.replaceAll("-", " ");

const deedText = ({ thread, entry }: RoundReport["done"][number]): string =>
  sentences(
    `${nameOf(thread)}: ${deed(entry)}`,
    entry.detail && `(${plain(clip(entry.detail, 200))})`,
    entry.actor && `by ${quietly(entry.actor.login)}`,
  );

const SHOWN_DUE = 10;
/** GitHub takes 1 MiB for a step's summary. */
const CHECKS_BUDGET = 500_000;

const section = (title: string, items: string[]): string | undefined =>
  items.length > 0 ? paragraphs(`### ${title}`, bullets(items)) : undefined;

/** The job summary. A commit status holds only a title, and links here for the rest. */
export function roundSummary(report: RoundReport): string {
  const { cut, done, checks, due, saved, requests } = report;
  const verdicts = checks.map(({ thread, report }) =>
    paragraphs(`### The check on ${nameOf(thread)}`, `**${report.title}**`, report.summary),
  );
  const dueText = ({ thread, at, isRetry }: RoundReport["due"][number]) =>
    `${formatTime(at)}: ${nameOf(thread)}${isRetry ? " (unfinished work)" : ""}`;
  const isIdle = !cut && !saved && report.problems.length === 0;
  return `${paragraphs(
    "## fcpbot",
    cut ? CUTS[cut] : isIdle && "There was nothing to do.",
    section(
      "Needs attention",
      warningsIn(report).map(({ text }) => text),
    ),
    section("Done", done.map(deedText)),
    clip(paragraphs(...verdicts), CHECKS_BUDGET),
    section("Next due", due.slice(0, SHOWN_DUE).map(dueText)),
    due.length > 0 ? "Each is done by the first run after its time." : !cut && "Nothing is due.",
    `${saved ? "The state was saved" : "The state is unchanged"}. This run made ${count(requests, "request")}.`,
  )}\n`;
}

export const failureSummary = (message: string): string =>
  `${paragraphs("## fcpbot", "This run failed.", `> ${message.replaceAll("<", "&lt;").replaceAll("\n", "\n> ")}`)}\n`;

/** Holds no one's text, and no `#1`, which would add a line to that thread. */
export function commitMessage({ done }: RoundReport): string {
  const lines = [...new Set(done.map(({ thread, entry }) => `Thread ${thread.number}: ${deed(entry)}`))];
  const [first = "Catch up", ...rest] = lines;
  return rest.length === 0 ? first : `${first}, and ${rest.length} more\n\n${clip(rest.join("\n"), 5000)}`;
}
