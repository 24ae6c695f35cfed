import { nearestName } from "../../text/names.js";
import type { Refusal } from "../model/command.js";
import { isAmong, loginsOf } from "../model/people.js";
import type { Concern } from "../model/proposal.js";
import { type Act, isBefore, stampOf } from "../model/thread.js";
import { checkObjector, mayStandIn, objectingTeams, resolversOf } from "../policy/authority.js";
import { isSettled } from "../policy/needs.js";
import { openConcerns } from "../policy/standing.js";
import { record, type Turn } from "../turn.js";

/** Keeps the status comment inside GitHub's size limit. */
const OPEN_CONCERN_LIMIT = 100;

/** Names match without case, backticks or final punctuation. */
export const concernKey = (name: string): string =>
  name
    .normalize("NFC")
    .toLowerCase()
    .replaceAll("`", "")
    .replace(/(?<![\s.,;:!?…。！？])[\s.,;:!?…。！？]+$/, "")
    .trim();

export const findConcern = ({ state }: Turn, name: string): Concern | undefined =>
  state.concerns.find((concern) => concernKey(concern.name) === concernKey(name));

const linkTo = (turn: Turn, act: Act) => ({ ...stampOf(act), url: act.source?.url ?? turn.state.thread.url });

export function raiseConcern(turn: Turn, act: Act, name: string): Refusal | undefined {
  const { state } = turn;
  const refusal = checkObjector(turn, act.by);
  if (refusal) return refusal;
  if (isSettled(turn)) return { reason: "already-finished" };

  const known = findConcern(turn, name);
  if (known && !known.resolved) {
    if (!isAmong([known.author], act.by))
      return { reason: "concern-taken", name: known.name, author: known.author.login };
    if (isBefore(known.raised, stampOf(act))) known.raised = { ...stampOf(act), url: known.raised.url };
    return undefined;
  }
  if (known?.resolved && isBefore(stampOf(act), known.resolved) && isAmong([known.author], act.by))
    return undefined;
  if (openConcerns(state.concerns).length >= OPEN_CONCERN_LIMIT) {
    return { reason: "too-many", what: "concerns", limit: OPEN_CONCERN_LIMIT };
  }
  state.concerns = [
    ...state.concerns.filter((concern) => concern !== known),
    { name, author: act.by, raised: linkTo(turn, act), teams: objectingTeams(turn, act) },
  ];
  record(turn, "concern-raised", act, name);
  return undefined;
}

export function resolveConcern(turn: Turn, act: Act, name: string): Refusal | undefined {
  const concern = findConcern(turn, name);
  if (!concern || concern.resolved) {
    const open = openConcerns(turn.state.concerns).map((other) => other.name);
    return { reason: "unknown-concern", name, open, suggestion: nearestName(name, open) };
  }
  const resolvers = resolversOf(turn, concern);
  const standsIn = !isAmong(resolvers, act.by);
  if (standsIn && !mayStandIn(turn, act.by, resolvers))
    return { reason: "not-resolver", name: concern.name, resolvers: loginsOf(resolvers) };
  // A late delivery must not lift a concern that was raised again after it was written.
  if (isBefore(stampOf(act), concern.raised)) return undefined;
  if (standsIn) record(turn, "stood-in", act, `resolve ${concern.name}`);
  concern.resolved = { ...linkTo(turn, act), by: act.by.login };
  record(turn, "concern-resolved", act, concern.name);
  return undefined;
}
