import type { Notice } from "../rules/model/effects.js";
import { loginsOf, uniquePeople } from "../rules/model/people.js";
import type { Disposition, Proposal } from "../rules/model/proposal.js";
import { isMcp, openConcerns, withStance } from "../rules/policy/standing.js";
import { formatTime } from "../text/duration.js";
import { blockerReminder, howToUnblock } from "./blockers.js";
import { command, link, mentions, paragraphs, quietly, sentences, series } from "./markdown.js";
import { oncePossible } from "./status.js";
import { AIMS, itemNames, proposalName, theTeams } from "./terms.js";
import { authorOf, isUnderSemver, statusLink, type View } from "./view.js";

type ProposalNotice = Extract<Notice, { proposal: number }>;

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

/** The comments that mark each turn in a proposal's life. */
export function proposalNotice(view: View, notice: ProposalNotice): string {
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
