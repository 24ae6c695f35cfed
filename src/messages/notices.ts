import type { Cycle } from "../rules/model/change.js";
import type { Notice } from "../rules/model/effects.js";
import { loginsOf } from "../rules/model/people.js";
import { formatDuration, formatTime } from "../text/duration.js";
import { goalUpdateRequest, stabilizationFollowUp, stabilizationReminder } from "./features.js";
import {
  addressed,
  bullets,
  code,
  command,
  mention,
  mentions,
  paragraphs,
  quietly,
  sentences,
  series,
} from "./markdown.js";
import { proposalNotice } from "./proposal-notices.js";
import { reply } from "./replies.js";
import { breakingKind, theTeams } from "./terms.js";
import { authorOf, type View } from "./view.js";

function ownersOf(view: View): string[] {
  const { assignees } = view.state.thread;
  return loginsOf(assignees.length > 0 ? assignees : authorOf(view));
}

const decisionCall = (cycle: Cycle, team: string[]): string =>
  paragraphs(
    addressed(
      team,
      `It is time to decide on this change (expected end of the ${cycle.version} cycle: **${formatTime(cycle.end)}**). Please propose one of:`,
    ),
    bullets([
      `${command("fcp convert")} to make the warning an error`,
      `${command("fcp revert")} to remove the warning`,
      `${command("fcp defer")} to keep it for another cycle`,
    ]),
  );

function nominated({ by, cycle, team }: Extract<Notice, { kind: "nominated" }>): string {
  return paragraphs(
    sentences(
      `📣 ${by ? `${quietly(by)} nominated this change` : "This change is ripe, and so nominated"} for a decision${cycle ? ` at the end of the ${cycle.version} cycle` : ""}.`,
      `If it breaks your code and you cannot fix that in time, please say so here${cycle && !team ? ` before **${formatTime(cycle.end)}**` : ""}.`,
    ),
    cycle && team && decisionCall(cycle, team),
  );
}

function mcpIntro({ team, length, intro }: Extract<Notice, { kind: "mcp-intro" }>): string {
  const steps = [
    `A member of ${team ? theTeams([team]) : "a team"}, other than the author, seconds it with ${command("second")}.`,
    `That starts a final comment period of ${formatDuration(length)}.`,
    `Team members can stop the clock with ${command("concern NAME")}. It starts over once every concern is lifted with ${command("resolve NAME")}.`,
    "When the period ends, the proposal is accepted.",
  ];
  return paragraphs(
    "Thank you for this major change proposal. Here is what happens next:",
    steps.map((step, index) => `${index + 1}. ${step}`).join("\n"),
    intro,
  );
}

/** The words of every comment that is posted once. */
export function noticeText(view: View, notice: Notice): string {
  if ("proposal" in notice) return proposalNotice(view, notice);
  switch (notice.kind) {
    case "reply":
      return reply(view, notice);
    case "confirm-boxes":
      return `${mentions(notice.logins)} Your box was changed while I was away, and I cannot tell by whom, so it counts as unticked. If you approve, please confirm by ticking it again, or by commenting ${command("reviewed")} (for a poll, ${command("answered")}).`;
    case "issue-refused":
      return `GitHub will not let me open the tracking issue (${notice.status}). Please check that issues are turned on, and that I may write to them; I will keep trying.`;
    case "issue-rejected":
      return `GitHub keeps rejecting the tracking issue, so I have given up. It says: ${code(notice.message)}. Please check the template and its labels. A team member can then ask again with ${command("breaking")} or ${command("track")}.`;
    case "released":
      return `This change was released in **${notice.version}**, so I am closing this issue. The upgrade note above stays for whoever needs it.`;
    case "released-early":
      return `⚠️ This breaking change went out in **${notice.version}**, though it needed a ${breakingKind(notice.lowest)} release (${notice.lowest}). People who accept compatible updates will get it unawares. You could publish a fix that undoes it, and say so in the release notes.`;
    case "paths-changed":
      return paragraphs(
        ...notice.paths.map(({ path, cc, message }) =>
          paragraphs(
            message ?? `This pull request changes ${code(path)}.`,
            cc.length > 0 && `cc ${mentions(cc)}`,
          ),
        ),
      );
    case "not-assignable":
      return `GitHub would not assign ${series(notice.logins.map(quietly))}. It assigns only people who have access to the repository or have commented here. To choose someone else, comment ${code("r? @USER")}.`;
    case "mcp-intro":
      return mcpIntro(notice);
    case "labels-full":
      return `GitHub allows ${notice.limit} labels on a thread, so I could not add ${series(notice.labels.map(code))}. Please remove some labels to make room.`;
    case "nominated":
      return nominated(notice);
    case "decision-call":
      return decisionCall(notice.cycle, notice.team);
    case "attribute-ping":
      return paragraphs(
        "This pull request adds something that you asked to hear about:",
        bullets(notice.pings.map(({ attribute, team }) => `${code(attribute)}: ${mention(team)}`)),
      );
    case "stabilize":
      return stabilizationReminder(ownersOf(view), notice);
    case "stabilize-follow-up":
      return stabilizationFollowUp(ownersOf(view), notice.finishedAt);
    case "goal-update":
      return goalUpdateRequest(notice.logins, notice.quietFor);
  }
}
