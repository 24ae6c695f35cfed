import { loginsOf, type Member } from "../rules/model/people.js";
import type { Concern, Poll, Proposal, Vote } from "../rules/model/proposal.js";
import { isRecorded, rejections } from "../rules/policy/decisions.js";
import {
  deadlineOf,
  holdersOf,
  isLive,
  isMcp,
  isShort,
  openConcerns,
  stanceOf,
  type Tally,
  tallies,
  voteOf,
  withStance,
} from "../rules/policy/standing.js";
import { includesTeam } from "../rules/policy/teams.js";
import { unanswered } from "../rules/proposal/polls.js";
import { takesReviews } from "../rules/proposal/reviews.js";
import { formatDuration, formatTime, HOUR, MINUTE, SECOND } from "../text/duration.js";
import { MENTION_LIMIT } from "../text/names.js";
import {
  bullets,
  code,
  command,
  count,
  link,
  paragraphs,
  plain,
  quietly,
  sentences,
  series,
} from "./markdown.js";
import { AIMS, teamNames, theTeams } from "./terms.js";
import { auditPath, type View } from "./view.js";

const names = (people: Member[]): string => series(loginsOf(people).map(quietly));

function checklist(ballot: { votes: Vote[] }, people: Member[]): string {
  const boxes = people.map(
    (person) => `- [${stanceOf(ballot, person) === "approved" ? "x" : " "}] @${person.login}`,
  );
  const unnotified = people.length - MENTION_LIMIT;
  return paragraphs(
    boxes.join("\n"),
    unnotified > 0 &&
      `GitHub notifies only ${MENTION_LIMIT} people per comment, so please tell the last ${unnotified}.`,
  );
}

const tallyLine = (tally: Tally): string =>
  `${isShort(tally) ? "⏳" : "✅"} **${teamNames(tally.teams)}**: ${tally.approved} of ${tally.counted} approved, ${tally.needed} needed`;

function standingAside(proposal: Proposal): string[] {
  const [holding, abstained] = [holdersOf(proposal), withStance(proposal, "abstained")];
  return [
    ...(holding.length > 0 ? [`✋ On hold by ${names(holding)}`] : []),
    ...(abstained.length > 0 ? [`Abstained: ${names(abstained)}`] : []),
    ...withStance(proposal, "excused").map(
      (person) =>
        `${quietly(person.login)} is excused by ${quietly(voteOf(proposal, person)?.excusedBy ?? "")} until they vote`,
    ),
  ];
}

function concernList(concerns: Concern[]): string | false {
  const open = openConcerns(concerns).map(
    ({ name, author, raised }) => `🛑 ${link(plain(name), raised.url)}, raised by ${quietly(author.login)}`,
  );
  const resolved = concerns.flatMap(({ name, raised, resolved }) =>
    resolved
      ? [`~~${link(plain(name), raised.url)}~~ ${link("resolved", resolved.url)} by ${quietly(resolved.by)}`]
      : [],
  );
  return concerns.length > 0 && paragraphs("**Concerns**", bullets([...open, ...resolved], 25_000));
}

/** What will happen to the clock once nothing blocks. */
export function oncePossible(
  { settings, timeLeft, periodEndsAt, notBefore }: Proposal,
  again = false,
): string {
  const floor = notBefore ? `, and ends no earlier than the release cycle (${formatTime(notBefore)})` : "";
  if (periodEndsAt !== undefined)
    return `the period ends on ${formatTime(Math.max(periodEndsAt, notBefore ?? 0))} as planned, or at once if that has passed`;
  if (timeLeft !== undefined) return `the period resumes with ${roughly(timeLeft)} left${floor}`;
  if (settings.length === 0 && !notBefore) return "it is decided at once";
  const length = formatDuration(settings.length);
  return again
    ? `the period starts over, for the full ${length}${floor}`
    : `a final comment period of ${length} starts${floor}`;
}

const roughly = (duration: number): string => {
  const unit = [HOUR, MINUTE].find((candidate) => duration > candidate) ?? SECOND;
  return formatDuration(Math.round(duration / unit) * unit);
};

function missingApprovals(proposal: Proposal, { teams, approved, counted, needed, waiting }: Tally): string {
  const missing = `${count(needed - approved, "more approval")} from ${teamNames(teams, "or")}`;
  if (needed <= counted) return waiting.length > 0 ? `${missing} (awaited: ${names(waiting)})` : missing;
  const short = proposal.teams.filter(({ name }) => teams.includes(name));
  const aside = withStance({ ...proposal, teams: short }, "abstained", "excused");
  return counted + aside.length >= needed
    ? `${missing} (too few are left in the count: ${series(loginsOf(aside).map(quietly), "or")} can return with ${command("reviewed")}, or the proposal can be cancelled)`
    : `${missing} (too few can vote: add members and comment ${command("refresh")}, or lower the quorum and propose again after ${command("fcp cancel")})`;
}

function awaited(proposal: Proposal, concerns: Concern[]): string {
  const open = openConcerns(concerns).length;
  const holding = holdersOf(proposal);
  return series([
    ...tallies(proposal)
      .filter(isShort)
      .map((tally) => (isMcp(proposal) ? "a second" : missingApprovals(proposal, tally))),
    ...(open > 0 ? [`${count(open, "concern")} to be resolved`] : []),
    ...(holding.length > 0 ? [`${names(holding)} to lift their hold`] : []),
  ]);
}

/** Where a proposal stands, and what happens next. */
export function outlook(proposal: Proposal, concerns: Concern[]): string {
  const when = formatTime(proposal.since);
  if (proposal.suspended)
    return "**Suspended** while this is closed. Reopening restores the ticks and concerns.";
  switch (proposal.phase) {
    case "proposed":
      return `**Waiting** for ${awaited(proposal, concerns)}. Then ${oncePossible(proposal)}.`;
    case "running":
      return `**In its final comment period** until **${formatTime(deadlineOf(proposal))}**. If nothing blocks it by then, the decision is to ${AIMS[proposal.disposition]}.`;
    case "finished":
      return `**Finished** on ${when}: the decision is to ${AIMS[proposal.disposition]}.`;
    case "cancelled":
      return `**Cancelled** by ${quietly(proposal.ended?.by ?? "")} on ${when}.`;
    case "merged-early":
      return `**Ended** on ${when} without a decision: the pull request was merged first.`;
    case "expired":
      return `**Expired** on ${when} without a decision: too few approved it.`;
    case "replaced":
      return `**Replaced** by another proposal on ${when}.`;
  }
}

export const feedbackLine = ({ state: { feedback } }: View): string | false =>
  feedback.length > 0 &&
  `Feedback is awaited from ${series(feedback.map(({ from, url }) => link(quietly(from.login), url)))}.`;

function pushedSince({ state, repo }: View, proposal: Proposal): string | false {
  const head = proposal.ended?.head ?? state.thread.pull?.head;
  const url = `${repo.url}/compare/${proposal.head}..${head}`;
  return (
    head !== proposal.head &&
    `This pull request was pushed to after the proposal: ${link("compare the changes", url)}.`
  );
}

/** A decision to close that this proposal cannot overturn. */
function standingRejection({ state }: View, proposal: Proposal): string | false {
  if (proposal.disposition !== "merge" || (!isLive(proposal) && !isRecorded(proposal))) return false;
  const teams = rejections(state)
    .flatMap((rejection) => rejection.teams)
    .filter((name) => isRecorded(proposal) || !includesTeam(proposal, name));
  const next = isRecorded(proposal)
    ? "Only a new FCP overturns that."
    : `That stands unless they decide here too: ${command(`fcp add ${teams.join(", ")}`)}.`;
  return teams.length > 0 && `⚠️ An FCP by ${theTeams([...new Set(teams)])} decided against this. ${next}`;
}

function footer({ state, repo, publicUrl }: View, proposal: Proposal): string | false {
  const text = sentences(
    isLive(proposal) &&
      `To approve, tick your own box${takesReviews(state, proposal) ? ", submit an approving review" : ""} or comment ${command("reviewed")}. To block, comment ${command("concern NAME")}.`,
    publicUrl && `${link("Audit trail", publicUrl + auditPath(repo, state.thread.number))}.`,
  );
  return text !== "" && `<sub>${text}</sub>`;
}

function recorded(view: View, proposal: Proposal, { by, url }: NonNullable<Proposal["origin"]>): string {
  const teams = theTeams(proposal.teams.map(({ name }) => name));
  return paragraphs(
    "### Earlier decision to merge",
    `Recorded by ${quietly(by)}: ${teams} finished an FCP to merge before I was installed (${url.includes("://") ? link("source", url) : url}).`,
    standingRejection(view, proposal),
    footer(view, proposal),
  );
}

export function statusComment(view: View, proposal: Proposal): string {
  const { origin, proposer, proposed, disposition, teams } = proposal;
  if (origin?.kind === "recorded") return recorded(view, proposal, origin);
  const concerns = proposal.ended?.concerns ?? view.state.concerns;
  return paragraphs(
    `### Proposal to ${AIMS[disposition]}`,
    sentences(
      `${quietly(proposer.login)} ${link("proposed this", origin?.url ?? proposed.url)}, for review by ${theTeams(teams.map(({ name }) => name))}.`,
      proposal.profile && `It runs under the ${code(proposal.profile.name)} profile.`,
      origin && `${quietly(origin.by)} adopted it from rfcbot.`,
    ),
    checklist(proposal, withStance(proposal, "approved", "waiting", "holding")),
    [...tallies(proposal).map(tallyLine), ...standingAside(proposal)].join("\n"),
    concernList(concerns),
    outlook(proposal, concerns),
    standingRejection(view, proposal),
    pushedSince(view, proposal),
    isLive(proposal) && feedbackLine(view),
    footer(view, proposal),
  );
}

export function pollComment(poll: Poll): string {
  const waiting = unanswered(poll).length;
  return paragraphs(
    poll.id === 1 ? "### Poll" : `### Poll ${poll.id}`,
    `${quietly(poll.asker.login)} asks ${theTeams(poll.teams)}:`,
    `> ${plain(poll.question)}`,
    checklist(poll, poll.people),
    `${poll.people.length - waiting} of ${poll.people.length} ticked. ${waiting > 0 ? `To answer, tick your own box or comment ${command(poll.id === 1 ? "answered" : `answered ${poll.id}`)}. ` : ""}A poll blocks nothing.`,
  );
}
