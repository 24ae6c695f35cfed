import type { Refusal } from "../rules/model/command.js";
import type { Requirement } from "../rules/model/proposal.js";
import { unknownLabels } from "./labels.js";
import { code, command, plain, quietly, series, threadRef } from "./markdown.js";
import { proposalName, releaseName, theTeams } from "./terms.js";
import type { View } from "./view.js";

const CONFIG = "`.github/fcpbot.yml`";

const didYouMean = (suggestion: string | undefined): string =>
  suggestion ? ` Did you mean ${code(suggestion)}?` : "";
const codes = (names: string[], word: "and" | "or" = "and"): string => series(names.map(code), word);

const TOO_MANY = {
  commands: "commands in one comment, so I ran none of them. Please split it up.",
  concerns: "open concerns on a thread. Please resolve some first.",
  polls: "polls on a thread. Please ask in a new issue.",
  reviewers: "reviewers on a checklist. Please name a smaller team.",
  requests: "open requests for feedback on a thread. Please wait for some answers.",
};

const NEEDS: Record<Requirement, string> = {
  breaking: "This decides on a breaking change",
  features: "This makes a feature stable",
  "needs-fcp": "This needs a full FCP",
  mcp: "This is a seconded major change",
};

/** The reason, then the next step. */
export function explain(view: View, refusal: Refusal): string {
  switch (refusal.reason) {
    case "unknown-command":
      return `I don't know that command.${refusal.suggestion ? ` Did you mean ${command(refusal.suggestion)}?` : ""} For the whole list, comment ${command("help")}.`;
    case "malformed":
      return `Please write it as ${command(refusal.usage)}.`;
    case "too-many":
      return `I take at most ${refusal.limit} ${TOO_MANY[refusal.what]}`;
    case "too-long":
      return `A ${refusal.what} can have at most ${refusal.limit} characters. Please shorten it${refusal.what === "label" ? "" : ", and put the details on the lines below"}.`;
    case "unconfirmed":
      return "That comment was edited while I was away, so I cannot tell who wrote this. If it was you, please confirm by posting it again.";
    case "needs-section":
      return `That is not turned on here. Add ${code(`${refusal.section}: {}`)} to ${CONFIG}.`;
    case "no-valid-config":
      return "The config has never been valid, so I don't know who should decide. Please fix it and ask again.";
    case "not-member":
      return "Only team members can do that. Please ask one of them.";
    case "not-lead":
      return `Only a lead of ${refusal.teams ? theTeams(refusal.teams) : "the deciding team"}, or a repository admin, can do that. Please ask one of them.`;
    case "not-member-or-author":
      return "Only the author and team members can choose the reviewer. Please ask one of them.";
    case "unreadable-team":
      return `I cannot read the GitHub team ${code(refusal.team)}, so I don't know who is on it. Please check its name in ${CONFIG}, and that the App may read members. A workflow's own token can never read teams: list the people under \`members\` instead, or run as an App.`;
    case "unknown-profile":
      return refusal.profiles.length > 0
        ? `There is no profile ${code(refusal.name)}. Please choose from ${codes(refusal.profiles)}, or leave out \`as\`.`
        : `There is no profile ${code(refusal.name)}; ${CONFIG} has none. Please leave out \`as\`, and put any remarks on the next line.`;
    case "profile-too-light":
      return `${NEEDS[refusal.requirement]}, and the profile ${code(refusal.profile)} does not count for that. Please propose it without ${code(`as ${refusal.profile}`)}.`;
    case "not-mcp-team":
      return `This major change has been seconded, and only an FCP that includes ${code(refusal.team)} can replace that. Please name that team too.`;
    case "rejected":
      return `An FCP decided to ${refusal.disposition} this, and a second does not overturn that. A team member can propose a new one with ${command("fcp merge")}.`;
    case "head-moved":
      return "The pull request may have changed after you wrote that, so I cannot tell that you saw all of it. Please look again, and repeat the command if it still holds.";
    case "private-issue":
      return "The pull request is public and this issue is not, so I pass nothing on from here. Please comment on the pull request.";
    case "needs-no-decision":
      return "This change ships with the next major release, and needs no later decision. To undo it, revert its pull request.";
    case "already-assigned":
      return `This is assigned to ${series(refusal.logins.map(quietly))}. Please ask them, or a team member.`;
    case "not-assigned":
      return "You are not assigned to this, so there is nothing to give up.";
    case "own-review":
      return "The author cannot review their own pull request. Please name someone else.";
    case "nobody-to-assign":
      return `Everyone on ${code(refusal.team)} is away or wrote this pull request. Please name a person, or another team.`;
    case "not-member-or-assignee":
      return "Only team members and this issue's assignees can do that. Please ask one of them.";
    case "not-reviewer":
      return `Only members of ${theTeams(refusal.teams, "or")} can do that here. An ordinary comment is always welcome; if you have just joined the team, comment ${command("refresh")} first.`;
    case "thread-closed":
      return "This thread is closed. Please reopen it first, if it can be.";
    case "pull-requests-only":
      return "That works only on a pull request. Please comment on the one that makes the change.";
    case "unknown-team":
      return `There is no team ${code(refusal.name)}.${didYouMean(refusal.suggestion)} Please choose from ${codes(refusal.teams)}, and put any remarks on the next line.`;
    case "which-team":
      return `Which team should I ask? Please repeat the command with one or more of ${codes(refusal.teams)}, as in ${command(refusal.usage.replace("TEAMS", () => refusal.teams.slice(0, 2).join(", ")))}.`;
    case "empty-team":
      return `I found nobody on ${code(refusal.team)} who could review. Please check the team in ${CONFIG}, and that I may read its members.`;
    case "team-decides-already":
      return `${code(refusal.team)} is deciding this already, so there is nothing to add.`;
    case "already-live":
      return `A ${proposalName(refusal.disposition)} is already under way. To make another, end it first with ${command("fcp cancel")}.`;
    case "away":
      return `You are listed as away, so you have no vote here, but you can block with ${command("concern NAME")}. To vote, take yourself off \`away\` in ${CONFIG} and comment ${command("refresh")}.`;
    case "no-proposal":
      return `No proposal is under way here. A team member can make one with ${command("fcp merge")}.`;
    case "already-finished":
      return `The final comment period has already finished. To reopen the question, propose a new FCP first, for example with ${command("fcp merge")}.`;
    case "not-holding":
      return "You have no hold on this proposal. Only the person who holds it can lift a hold.";
    case "not-for-mcp":
      return `A major change proposal has no checklist. Comment ${command("second")} to support it, or ${command("fcp merge")} to ask the whole team.`;
    case "concern-taken":
      return `${quietly(refusal.author)} has already raised ${code(refusal.name)}, and it is still open. To block independently, give your concern another name.`;
    case "unknown-concern":
      return refusal.open.length > 0
        ? `No open concern is named ${code(refusal.name)}.${didYouMean(refusal.suggestion)} Still open: ${codes(refusal.open)}.`
        : "No concern is open, so there is nothing to resolve.";
    case "not-resolver":
      return `Only ${series(refusal.resolvers.map(quietly), "or")} can resolve ${code(refusal.name)}. Please ask them.`;
    case "not-their-lead":
      return `Only a lead of their team can excuse ${quietly(refusal.login)}. Please ask one; leads are listed in ${CONFIG}.`;
    case "not-absent":
      return `${quietly(refusal.login)} has already answered, so cannot be excused. They can leave the count with ${command("abstain")}.`;
    case "excuses-half":
      return `Excusing ${quietly(refusal.login)} would take half the team or more out of the count. Please wait for their review.`;
    case "not-counted":
      return `${quietly(refusal.login)} is not on this proposal's checklist. If the roster has changed, comment ${command("refresh")}.`;
    case "unknown-user":
      return `GitHub knows no ${quietly(refusal.login)}. Please check the spelling.`;
    case "nothing-to-adopt":
      return `I found no FCP that rfcbot is running here. Make a new one with ${command("fcp merge")}, or log a finished one with ${command("fcp record merge LINK")}.`;
    case "not-an-mcp":
      return `Only an issue labelled ${code(refusal.label)} can be seconded. Please add that label first.`;
    case "own-mcp":
      return "You cannot second your own proposal. Please ask another member of the team.";
    case "unknown-labels":
      return unknownLabels(refusal);
    case "not-polled":
      return "I found no such poll here with a box for you. An ordinary comment is always welcome.";
    case "which-poll":
      return `Which poll do you mean? Please comment ${series(
        refusal.polls.map((id) => command(`${refusal.answered ? "" : "un"}answered ${id}`)),
        "or",
      )}.`;
    case "question":
      return `It reads as a question. If you meant it, comment ${command(refusal.meant)}.`;
    case "reserved-labels":
      return `I set ${codes(refusal.labels)} myself, to show where a decision stands, so I changed no labels. ${command("help")} lists the commands that move a decision.`;
    case "restricted-labels":
      return `Only team members and people with triage access can change ${codes(refusal.labels)}, so I changed no labels. Please ask one of them.`;
    case "label-limit":
      return `GitHub allows ${refusal.limit} labels on a thread, so I changed none. Please remove some first.`;
    case "not-breaking":
      return `This is not marked as a breaking change. If it is one, comment ${command("breaking")} on its pull request.`;
    case "not-a-change":
      return refusal.trackingIssue
        ? `That belongs on the tracking issue. Please comment on ${threadRef(refusal.trackingIssue, view.repo)}.`
        : `That works only on the tracking issue of a breaking change. ${command("breaking")} on a pull request opens one.`;
    case "not-ripe":
      return refusal.ripens
        ? `The warning is not ripe yet: it waits for ${releaseName(refusal.ripens)}. Please nominate it once that is out.`
        : "The warning is not ripe yet: its pull request must first be merged to the default branch, and then released.";
    case "no-warning":
      return `There is no warning to decide on: this change was withdrawn, or is an error already. ${command("breaking as warning")} on its pull request changes that.`;
    case "already-nominated":
      return `This is nominated already. To decide, comment ${command("fcp convert")}, ${command("fcp revert")} or ${command("fcp defer")}.`;
    case "already-decided":
      return "This has been decided already. To reopen the question, propose a new FCP.";
    case "no-cycle":
      return `No release cycle has begun. Publish a release such as \`v1.0.0\`, or set \`releases.anchor\` in ${CONFIG}.`;
    case "already-tracked":
      return `${refusal.issue ? `That is tracked already, in ${threadRef(refusal.issue, view.repo)}` : "I am opening that issue already"}. For another feature, give its name: ${command("track NAME")}.`;
    case "no-reminder-due":
      return `No stabilization reminder is coming here, so there is nothing to snooze. They go only to open issues labelled ${plain(view.config.labels.names["C-tracking-issue"] ?? "C-tracking-issue")}, a few times each.`;
    case "diff-is-readable":
      return "I could read all that I need of this diff, so there is nothing to vouch for.";
  }
}
