// The first release's markers say nothing of a comment, so its words are read instead. They will never change.
import type { PostedNotice, ShownProposal } from "../rules/model/recovery.js";
import { readBoxes } from "../rules/proposal/ticks.js";

const KINDS: [string, RegExp][] = [
  ["started", /^🔔/],
  ["stopped", /^⏸/],
  ["finished", /^✅ The final comment period/],
  ["cancelled", /^`@[^`]+` cancelled the /],
  ["nominated", /^📣/],
  ["mcp-intro", /^Thank you for this major change proposal/],
  ["labels-full", /^GitHub allows /],
  ["issue-refused", /^GitHub will not let me/],
  ["attribute-ping", /^This pull request adds something/],
  ["reply", /^@\S+ (?:Sorry, I could not run|Here is where this stands|Start a line with|Done\.)/],
  ["review-reminder", /is waiting for your review/],
  ["confirm-boxes", /Your box was changed/],
  ["decision-call", /It is time to decide/],
  ["stabilize", /This feature has baked/],
  ["stabilize-follow-up", /The FCP to stabilize this finished/],
  ["goal-update", /Could you post an update/],
];

/** The place in the outbox that such a marker names. */
export function countIn(marker: string): number | undefined {
  const [, count] = /^(\d+)-[a-z\d]+$/.exec(marker) ?? [];
  return count === undefined ? undefined : Number(count);
}

export function readOldNotice(marker: string, body: string): PostedNotice {
  const text = body.slice(body.indexOf("\n") + 1);
  const kind = KINDS.find(([, words]) => words.test(text))?.[0];
  const [, day, time] = /ends on \*\*(\S+) (\S+) UTC\*\*/.exec(text) ?? [];
  return {
    marker,
    kind,
    to: kind === "reply" ? /^@(\S+)/.exec(text)?.[1] : undefined,
    refusesAll: /^@\S+ Sorry/.test(text) && !text.includes("The rest of your comment worked."),
    endsAt: kind === "started" && day ? Date.parse(`${day}T${time}Z`) : undefined,
  };
}

const loginsOn = (body: string, line: RegExp): string[] =>
  [...body.matchAll(line)].flatMap(([, part = ""]) =>
    [...part.matchAll(/`@([\w-]+)`/g)].map(([, login = ""]) => login),
  );

/** Nothing for a recorded decision, which has no checklist. */
export function readOldStatus(body: string): ShownProposal | undefined {
  const url = /\[proposed this\]\((\S+)\),/.exec(body)?.[1];
  if (!url) return undefined;
  const boxes = Object.entries(readBoxes(body));
  const aside = [...loginsOn(body, /^Abstained: (.*)/gm), ...loginsOn(body, /^(\S+) is excused by/gm)];
  return {
    url,
    reviewers: [...boxes.map(([login]) => login), ...aside],
    approved: boxes.flatMap(([login, ticked]) => (ticked ? [login] : [])),
    holding: loginsOn(body, /^✋ On hold by (.*)/gm),
    concerns: [...body.matchAll(/^- 🛑 \[(.*)\]\((\S+)\), raised by `@([\w-]+)`/gm)].map(
      ([, name = "", link = "", author = ""]) => ({ name: name.replace(/\\(.)/g, "$1"), url: link, author }),
    ),
  };
}
