/** The audit trail keeps short codes, which the API gives as they are. Here they become words. */
import { count } from "../messages/markdown.js";
import { AIMS } from "../messages/terms.js";
import type { Refusal } from "../rules/model/command.js";
import type { LogAction } from "../rules/model/effects.js";
import { DEEDS } from "./wording.js";

/** What someone did, in words that follow their name, and what it concerned. */
interface Telling {
  deed: string;
  detail?: string;
}

/** Each follows "was refused, as". A reason without words is left out: the reply on GitHub gives it in full. */
const REASONS: [words: string, ...reasons: Refusal["reason"][]][] = [
  ["there is no such command", "unknown-command"],
  ["the command could not be read", "malformed"],
  ["it is past a limit", "too-many", "too-long", "label-limit"],
  ["its author could not be confirmed", "unconfirmed"],
  ["the config does not allow it", "needs-section", "no-valid-config"],
  ["they are on no team", "not-member", "not-member-or-assignee", "not-member-or-author"],
  ["it needs a team's lead", "not-lead", "not-their-lead"],
  ["they are not one of the reviewers", "not-reviewer"],
  ["they may not resolve that concern", "not-resolver"],
  ["the thread is closed", "thread-closed"],
  ["it is only for pull requests", "pull-requests-only"],
  ["it is unclear which team decides", "unknown-team", "which-team"],
  ["the team has nobody to review", "empty-team"],
  ["another proposal is open", "already-live"],
  ["no proposal is open", "no-proposal", "already-finished"],
  ["there is no such concern", "unknown-concern"],
  ["a concern has that name already", "concern-taken"],
  ["there is no such label", "unknown-labels"],
  ["they may not set that label", "reserved-labels", "restricted-labels"],
  ["it is their own proposal", "own-mcp"],
  ["this is not a breaking change", "not-breaking", "not-a-change"],
  ["the pull request had changed", "head-moved"],
  ["the team's members could not be read", "unreadable-team"],
  ["that way of deciding is not open here", "unknown-profile", "profile-too-light"],
  ["it is too early to decide", "not-ripe"],
  ["that was done before", "team-decides-already", "already-nominated", "already-decided", "already-tracked"],
];

function refusal(written: string): Telling {
  const [, command = written, code] = /^(.*) \(([a-z-]+)\)$/s.exec(written) ?? [];
  const [words] = REASONS.find(([, ...reasons]) => reasons.some((reason) => reason === code)) ?? [];
  return { deed: `had a command refused${words ? `, as ${words}` : ""}:`, detail: command };
}

const SIGNALS = new Map([
  ["title", "the title"],
  ["footer", "the description"],
  ["label", "a label"],
  ["changeset", "the changeset"],
  ["changelog", "the changelog"],
  ["lint", "the lint"],
  ["removed", "the removal of"],
  ["ci", "the failed check"],
]);

/** `changeset:.changeset/x.md` */
function signal(written: string): string {
  const [kind = "", name] = written.split(/:(.*)/s);
  return [SIGNALS.get(kind), name].filter(Boolean).join(" ") || written;
}

/** `merge (lang, libs)`, which may be followed by more. */
const withAim = (written: string): string =>
  written.replace(/^[a-z]+/, (word) => Object.entries(AIMS).find(([name]) => name === word)?.[1] ?? word);

const aimAfter = (deed: string) => (written: string) => ({ deed, detail: withAim(written) });

function undelivered(written: string): Telling {
  const [kind = "", error] = written.split(/: (.*)/s);
  const deeds: Record<string, string> = {
    react: "add a reaction",
    close: "close the thread",
    reopen: "reopen the thread",
    "open-issue": "open a tracking issue",
  };
  return { deed: `could not ${deeds[kind] ?? "post a comment"}`, detail: error };
}

/** For the entries whose detail does not read well after their deed. */
const TELLERS: Partial<Record<LogAction, (detail: string) => Telling>> = {
  refused: refusal,
  undeliverable: undelivered,
  proposed: aimAfter("proposed to"),
  adopted: aimAfter("adopted rfcbot's proposal to"),
  recorded: aimAfter("recorded an earlier decision to"),
  finished: aimAfter(DEEDS.finished),
  cancelled: aimAfter(DEEDS.cancelled),
  expired: aimAfter(DEEDS.expired),
  reminded: (whom) =>
    whom === "stabilization"
      ? { deed: "asked whether the feature is ready to be stabilized" }
      : { deed: "reminded", detail: whom },
  "goal-pinged": (whom) => ({ deed: "asked for an update from", detail: whom }),
  "poll-answered": (written) => ({
    deed: written.startsWith("unticked: ") ? "took back their answer to the poll" : "answered the poll",
    detail: written.replace(/^(un)?ticked: /, ""),
  }),
  "breaking-detected": (signals) => ({
    deed: `${DEEDS["breaking-detected"]} from`,
    detail: signals.split(", ").map(signal).join(", "),
  }),
  "breaking-declared": (written) => ({
    deed: DEEDS["breaking-declared"],
    detail: written.replace(/ as (\w+)$/, (_, mode) =>
      mode === "warning" ? ", as a warning" : mode === "error" ? ", as an error" : "",
    ),
  }),
  "impact-reported": (affected) => ({ deed: `reported ${count(Number(affected), "project")} affected` }),
  "diff-reviewed": (head) => ({ deed: `${DEEDS["diff-reviewed"]} at commit`, detail: head.slice(0, 7) }),
  nominated: (version) => ({ deed: `${DEEDS.nominated} in the cycle of`, detail: version }),
};

export const tell = (action: LogAction, detail: string | null): Telling =>
  (detail ? TELLERS[action]?.(detail) : undefined) ?? { deed: DEEDS[action], detail: detail ?? undefined };
