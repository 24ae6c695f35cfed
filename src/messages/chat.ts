import type { LogEntry } from "../rules/model/effects.js";
import type { Proposal } from "../rules/model/proposal.js";
import type { ThreadState } from "../rules/model/state.js";
import { isMcp } from "../rules/policy/standing.js";
import { clip, oneLine } from "./markdown.js";
import { AIMS } from "./terms.js";

/** Something worth telling a chat room. All of it is plain text. */
export interface News {
  /** `owner/name#12` */
  thread: string;
  title: string;
  url: string;
  /** What the news is about, which stays the same for a proposal's whole life. */
  subject: string;
  text: string;
}

const ZULIP_TOPIC_LIMIT = 60;

function proposalNews({ action, actor, detail }: LogEntry, proposal: Proposal): string | undefined {
  const it = `The proposal to ${AIMS[proposal.disposition]}`;
  const teams = proposal.teams.map(({ name }) => name).join(", ");
  const sentences: Partial<Record<LogEntry["action"], string>> = {
    proposed: `${actor?.login} proposes to ${AIMS[proposal.disposition]}, for review by ${teams}.`,
    adopted: `${it} was taken over from rfcbot.`,
    started: `${it} is in its final comment period, ${detail}.`,
    stopped: `${it} is blocked, and its final comment period has stopped.`,
    finished:
      proposal.disposition === "merge" || isMcp(proposal)
        ? `${it} is accepted.`
        : `The final comment period is complete, and the decision is to ${AIMS[proposal.disposition]}.`,
    cancelled: `${it} was cancelled by ${actor?.login}.`,
    suspended: `${it} is suspended, because the thread was closed.`,
    resumed: `${it} is live again.`,
    expired: `${it} ended without a decision, because too few approved it.`,
    "merged-early": `${it} ended without a decision, because the pull request was merged.`,
  };
  return sentences[action];
}

function subjectOf(proposal: Proposal): string {
  if (isMcp(proposal)) return "major change";
  return `proposal to ${proposal.disposition}${proposal.id > 1 ? ` (${proposal.id})` : ""}`;
}

/** What a line of the audit trail means for a chat room, if anything. */
export function newsOf(entry: LogEntry, state: ThreadState): Pick<News, "subject" | "text"> | undefined {
  const { action, actor, detail, imported } = entry;
  if (action === "mcp-opened")
    return { subject: "major change", text: "A new major change proposal is waiting for a second." };
  if (action === "review-opened")
    return { subject: "release-cycle review", text: `The review of the ${detail} cycle is open.` };
  if (action === "goal-pinged" && !actor)
    return { subject: "goal", text: `An update on this goal is asked of ${detail}.` };
  // One comment may end a proposal and make the next, so what is ended is not always the last.
  const proposal = state.proposals.findLast(({ phase }) => action !== "cancelled" || phase === "cancelled");
  const text = proposal && !imported && proposalNews(entry, proposal);
  return text ? { subject: subjectOf(proposal), text } : undefined;
}

/** Slack-compatible servers notify on `@channel` and the like, each by rules of its own. */
const unpinged = (text: string): string => oneLine(text).replaceAll("@", "@\u200b");

export function slackText({ thread, title, url, text }: News): string {
  const safe = (words: string) =>
    unpinged(words).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return `<${url}|${thread}> ${safe(title)}\n${safe(text)}`;
}

/** The topic leaves out the title, so that editing that does not split the discussion. */
export function zulipMessage({ thread, title, url, subject, text }: News): {
  topic: string;
  content: string;
} {
  // Zulip has no backslash escapes, but reads character references.
  const safe = (words: string) =>
    unpinged(words).replace(/[&<>[\]*`~$]/g, (special) => `&#${special.charCodeAt(0)};`);
  const [, repo = "", number = ""] = /^(.*)(#\d+)$/.exec(thread) ?? [];
  const rest = `${number}: ${subject}`;
  return {
    topic: clip(repo, ZULIP_TOPIC_LIMIT - rest.length) + rest,
    content: `[${thread}](${url}) ${safe(title)}\n${safe(text)}`,
  };
}
