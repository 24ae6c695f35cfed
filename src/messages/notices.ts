import type { Cycle } from "../rules/model/change.js";
import type { Notice } from "../rules/model/effects.js";
import { loginsOf, uniquePeople } from "../rules/model/people.js";
import type { Disposition, Proposal } from "../rules/model/proposal.js";
import { isMcp, openConcerns, withStance } from "../rules/policy/standing.js";
import { formatDuration, formatTime } from "../text/duration.js";
import { blockerReminder, howToUnblock } from "./blockers.js";
import { goalUpdateRequest, stabilizationFollowUp, stabilizationReminder } from "./features.js";
import {
  addressed,
  bullets,
  code,
  command,
  link,
  mention,
  mentions,
  paragraphs,
  quietly,
  sentences,
  series,
} from "./markdown.js";
import { reply } from "./replies.js";
import { oncePossible } from "./status.js";
import { AIMS, breakingKind, itemNames, proposalName, theTeams } from "./terms.js";
import { isUnderSemver, statusLink, type View } from "./view.js";

type ProposalNotice = Extract<Notice, { proposal: number }>;

/** On an issue that the bot opened, the author of its source stands in. */
const authorOf = ({ state }: View) => [state.openedFor ?? state.thread.author].filter(({ bot }) => !bot);

function ownersOf(view: View): string[] {
  const { assignees } = view.state.thread;
  return loginsOf(assignees.length > 0 ? assignees : authorOf(view));
}

const REMAINING_STEPS: Partial<Record<Disposition, string[]>> = {
  convert: [
    "Open a pull request that turns the warning into an error, and link it here.",
    "Remove the warning and whatever silences it, and update the tests and documentation.",
    "Put the change in the release notes, and close this issue once it is merged.",
  ],
  revert: [
    "Open a pull request that removes the warning, and link it here.",
    "Keep a test that the old code still works, and update the documentation.",
    "Put the change in the release notes, and close this issue once it is merged.",
  ],
};

function afterFinish(view: View, { disposition }: Proposal, closes: boolean): string {
  const steps = REMAINING_STEPS[disposition];
  if (steps)
    return paragraphs("Remaining steps:", steps.map((step, index) => `${index + 1}. ${step}`).join("\n"));
  if (disposition === "defer") return "The warning stays, and returns in the next release-cycle review.";
  if (disposition === "exempt")
    return isUnderSemver(view)
      ? "What it removes may go without a deprecation first."
      : "The change may become an error without a warning first.";
  if (disposition === "close" || disposition === "postpone")
    return closes ? "I am closing this now." : "A maintainer can now close this.";
  if (view.state.thread.pull) return "Merging is up to a maintainer, once the code itself is ready.";
  return sentences("Work on it can go ahead.", closes && "I am closing this issue, as the decision is made.");
}

/** Only a decision to go ahead is good news. Any other says what was decided, and leads to the reasons. */
function finished(view: View, proposal: Proposal): string {
  const { disposition, teams, origin, proposed } = proposal;
  const people = loginsOf(uniquePeople([...authorOf(view), ...view.state.thread.assignees]));
  if (disposition === "merge" || disposition === "accept")
    return `✅ The final comment period is complete, and the ${statusLink(view, proposal, proposalName(disposition))} is accepted. Thanks to ${people.length > 0 ? `${mentions(people)}, and to ` : ""}everyone who took part.`;
  const isRejection = disposition === "close" || disposition === "postpone";
  const decision = statusLink(view, proposal, `decided to ${AIMS[disposition]}${isRejection ? " this" : ""}`);
  return sentences(
    `The final comment period is complete: ${theTeams(teams.map(({ name }) => name))} ${decision}.`,
    `For the reasons, see ${link("the proposal", origin?.url ?? proposed.url)} and the discussion around it.`,
    people.length > 0 && `Thank you for your work on it, ${mentions(people)}.`,
  );
}

function proposalNotice(view: View, notice: ProposalNotice): string {
  const proposal = view.state.proposals.find(({ id }) => id === notice.proposal);
  if (!proposal) throw new Error(`The thread has no proposal ${notice.proposal}.`);
  const it = statusLink(view, proposal, proposalName(proposal.disposition));
  switch (notice.kind) {
    case "started":
      return sentences(
        "🔔",
        isMcp(proposal) && `Seconded by ${series(loginsOf(withStance(proposal, "approved")).map(quietly))}.`,
        notice.added
          ? `A push has added ${itemNames(notice.added)}, so the **final comment period** of the ${it} starts over. It now ends on **${formatTime(notice.endsAt)}**.`
          : `The ${it} ${notice.again ? "is back in" : "has entered"} its **final comment period**, which ends on **${formatTime(notice.endsAt)}**.`,
        `If you see a problem, now is the time to say so. ${isMcp(proposal) ? "Team members" : "Reviewers"} can block it with ${command("concern NAME")}.`,
      );
    case "shortened":
      return `⏩ Everyone has approved the ${it}, so its final comment period ends early, on **${formatTime(notice.endsAt)}**.`;
    case "lengthened":
      return `Not everyone approves the ${it} any more, so its final comment period runs in full, until **${formatTime(notice.endsAt)}**.`;
    case "expired":
      return `The ${it} has expired with no decision, because too few approved it in time. A team member can propose it again with ${command(`fcp ${proposal.disposition}`)}.`;
    case "stopped":
      return `⏸️ The final comment period of the ${it} has stopped: ${howToUnblock(view, notice.blockers)} Once nothing blocks, ${oncePossible(proposal, true)}.`;
    case "finished":
      return paragraphs(finished(view, proposal), afterFinish(view, proposal, notice.closes));
    case "blocker-reminder":
      return blockerReminder(view, it, notice);
    case "cancelled":
      return sentences(
        `${quietly(notice.by)} cancelled the ${it}.`,
        openConcerns(proposal.ended?.concerns ?? []).length > 0 &&
          "Its open concerns carry over to any new proposal.",
      );
    case "review-reminder":
      return sentences(
        `${mentions(notice.awaited)}: the ${it} is waiting for your review.`,
        `To approve, tick your box or comment ${command("reviewed")}. You can also block with ${command("concern NAME")}, or leave the count with ${command("abstain")}.`,
        notice.last && "This is my last reminder.",
      );
  }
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
