import { sameName } from "../../text/names.js";
import type { Refusal } from "../model/command.js";
import type { LogAction } from "../model/effects.js";
import { isAmong, type Member, samePerson, type Team } from "../model/people.js";
import type { Proposal, Stance, Vote } from "../model/proposal.js";
import { type Act, isBefore, stampOf } from "../model/thread.js";
import { checkVoter, mayStandIn, teamsLedBy } from "../policy/authority.js";
import {
  holdersOf,
  isMcp,
  liveProposal,
  presentMembers,
  reviewersOf,
  stanceOf,
  voteOf,
} from "../policy/standing.js";
import { record, type Turn } from "../turn.js";

export const LOGGED_AS: Record<Stance, LogAction> = {
  approved: "approved",
  waiting: "withdrew",
  holding: "held",
  abstained: "abstained",
  excused: "excused",
};

/** Stores a vote, unless a later one by the same person arrived first. Tells whether the stance changed. */
export function putVote(ballot: { votes: Vote[] }, vote: Vote): boolean {
  const known = voteOf(ballot, vote.who);
  const holdStands = vote.stance === "holding" && vote.at >= (known?.keepsHoldsFrom ?? Infinity);
  if (known && isBefore(vote, known) && !holdStands) return false;
  ballot.votes = [...ballot.votes.filter((other) => other !== known), vote];
  return vote.stance !== (known?.stance ?? "waiting");
}

export const voteBy = (act: Act, stance: Stance): Vote => ({
  ...stampOf(act),
  who: { id: act.by.id, login: act.by.login },
  stance,
});

export function castVote(turn: Turn, proposal: Proposal, act: Act, stance: Stance): void {
  if (putVote(proposal, voteBy(act, stance))) record(turn, LOGGED_AS[stance], act);
}

/** Takes back an approval. That lifts no hold, not even one that is still on its way. */
export function withdraw(turn: Turn, proposal: Proposal, act: Act): void {
  const known = voteOf(proposal, act.by);
  if (known?.stance === "holding") return;
  const keepsHoldsFrom = known?.keepsHoldsFrom ?? known?.at ?? 0;
  if (putVote(proposal, { ...voteBy(act, "waiting"), keepsHoldsFrom })) record(turn, "withdrew", act);
}

export const noProposal = ({ state }: Turn): Refusal => ({
  reason: state.proposals.at(-1)?.phase === "finished" ? "already-finished" : "no-proposal",
});

const STANCES = { reviewed: "approved", abstain: "abstained", hold: "holding" } as const;

type VoteCommand = keyof typeof STANCES | "unreviewed" | "unhold";

/** Lifts one's own hold, even while away; or else those of people who have left. */
function unhold(turn: Turn, proposal: Proposal, act: Act): Refusal | undefined {
  const holders = holdersOf(proposal);
  if (isAmong(holders, act.by)) return void castVote(turn, proposal, act, "waiting");
  const departed = holders.filter((holder) => mayStandIn(turn, act.by, [holder]));
  if (departed.length === 0) return checkVoter(proposal, act.by) ?? { reason: "not-holding" };
  for (const who of departed) {
    putVote(proposal, { ...stampOf(act), who, stance: "waiting" });
    record(turn, "stood-in", act, `unhold for ${who.login}`);
  }
  return undefined;
}

export function vote(turn: Turn, act: Act, command: VoteCommand): Refusal | undefined {
  const proposal = liveProposal(turn.state);
  // A vote that arrives late must not land on a proposal made after it was cast.
  if (!proposal || act.at < proposal.proposed.at) return noProposal(turn);
  if (command === "unhold") return unhold(turn, proposal, act);
  const refusal = checkVoter(proposal, act.by);
  if (refusal) return refusal;
  if (isMcp(proposal) && (command === "reviewed" || command === "abstain")) return { reason: "not-for-mcp" };
  if (command === "unreviewed") withdraw(turn, proposal, act);
  else castVote(turn, proposal, act, STANCES[command]);
  return undefined;
}

/** Whether excusing `more` as well would leave half the team, or more, excused. */
export function excusesHalf(proposal: Proposal, team: Team, more: Member[] = []): boolean {
  const members = presentMembers(team);
  const excused = members.filter(
    (member) => stanceOf(proposal, member) === "excused" || isAmong(more, member),
  );
  return excused.length * 2 >= members.length;
}

export function excuse(turn: Turn, act: Act, logins: string[]): Refusal | undefined {
  const proposal = liveProposal(turn.state);
  if (!proposal) return noProposal(turn);
  if (isMcp(proposal)) return { reason: "not-for-mcp" };
  const absent: Member[] = [];
  for (const login of logins) {
    const who = reviewersOf(proposal.teams).find((reviewer) => sameName(reviewer.login, login));
    if (!who) return { reason: "not-counted", login };
    const teams = proposal.teams.filter((team) =>
      presentMembers(team).some((member) => samePerson(member, who)),
    );
    if (teamsLedBy(teams, act.by).length === 0) return { reason: "not-their-lead", login };
    if (!["waiting", "excused"].includes(stanceOf(proposal, who))) return { reason: "not-absent", login };
    absent.push(who);
    if (teams.some((team) => excusesHalf(proposal, team, absent))) return { reason: "excuses-half", login };
  }
  for (const who of absent) {
    // It takes the stamp of their last vote, so that any vote of theirs still on its way overrides it.
    const at = voteOf(proposal, who)?.at ?? 0;
    if (putVote(proposal, { who, at, stance: "excused", excusedBy: act.by.login }))
      record(turn, "excused", act, who.login);
  }
  return undefined;
}
