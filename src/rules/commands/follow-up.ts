import type { Command } from "../model/command.js";
import type { Answer } from "../model/effects.js";
import type { Person } from "../model/people.js";
import { checkObjector, isMember } from "../policy/authority.js";
import { blockersOf, isObjectedTo, liveProposal, withStance } from "../policy/standing.js";
import type { Turn } from "../turn.js";

/** Who gets a hint: a member, or anyone else who could raise a concern. */
export const hasSay = (turn: Turn, person: Person): boolean =>
  isMember(turn, person) || !checkObjector(turn, person);

const STANCES: Command["type"][] = ["reviewed", "abstain", "hold", "concern", "excuse"];

/** Whether a command that worked left the proposal where it was. Only the first second moves it. */
export function isIdle(turn: Turn, { type }: Command, wasLogged: boolean): boolean {
  if (type !== "second") return STANCES.includes(type) && !wasLogged;
  const proposal = liveProposal(turn.state);
  return !wasLogged || (proposal !== undefined && withStance(proposal, "approved").length > 1);
}

/** After such a command, a 👍 would suggest that the proposal is moving. */
export function whatBlocks({ state }: Turn): Answer[] {
  const proposal = liveProposal(state);
  const blockers = proposal && blockersOf(proposal, state.concerns);
  return blockers && isObjectedTo(blockers) ? [{ kind: "blocked", blockers }] : [];
}
