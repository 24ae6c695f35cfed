import type { Proposal } from "../../rules/model/proposal.js";
import { endedAt } from "../../rules/policy/decisions.js";
import { isMcp, isShort, tallies } from "../../rules/policy/standing.js";
import { DAY } from "../../text/duration.js";
import type { Visit } from "../visit.js";
import { eachListed } from "./page.js";

const MONTHS = 12;

interface Waits {
  decidedAt: number;
  toQuorum: number;
  toDecision: number;
}

/** Replays the votes that stood at the end, so an approval that was taken back counts from when it was given again. */
function quorumReachedAt(proposal: Proposal): number {
  const votes = proposal.votes.toSorted((a, b) => a.at - b.at);
  const completes = (_: unknown, index: number) =>
    !tallies({ ...proposal, votes: votes.slice(0, index + 1) }).some(isShort);
  return Math.max(proposal.proposed.at, votes.find(completes)?.at ?? 0);
}

/** A second has no quorum, and of an adopted or recorded proposal the bot did not see the start. */
function waitsOf(proposal: Proposal): Waits[] {
  if (isMcp(proposal) || proposal.origin) return [];
  const { since, proposed } = proposal;
  const toDecision = Math.max(0, endedAt(proposal) - proposed.at);
  const toQuorum = Math.min(toDecision, quorumReachedAt(proposal) - proposed.at);
  return [{ decidedAt: since, toQuorum, toDecision }];
}

function medianDays(durations: number[]): number | null {
  const sorted = durations.toSorted((a, b) => a - b);
  const [low, high] = [Math.floor, Math.ceil].map((round) => sorted[round((sorted.length - 1) / 2)]);
  return low === undefined || high === undefined ? null : Number(((low + high) / 2 / DAY).toFixed(2));
}

export function monthStart(time: number, later = 0): number {
  const date = new Date(time);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + later);
}

/** For each of the last months, how long the proposals that were decided in it had taken. */
export async function paceView(visit: Visit, repoId: number) {
  const starts = Array.from({ length: MONTHS }, (_, index) => monthStart(visit.now, index + 1 - MONTHS));
  const during = { from: monthStart(visit.now, 1 - MONTHS), until: monthStart(visit.now, 1) };
  const waits = await eachListed(visit, { lists: ["decided"], repoId, during }, ({ state, item }) =>
    state.proposals.filter(({ id }) => id === item).flatMap(waitsOf),
  );
  return starts.map((start) => {
    const own = waits.filter(({ decidedAt }) => monthStart(decidedAt) === start);
    return {
      month: new Date(start).toISOString().slice(0, 7),
      decisions: own.length,
      days_to_quorum: medianDays(own.map(({ toQuorum }) => toQuorum)),
      days_to_decision: medianDays(own.map(({ toDecision }) => toDecision)),
    };
  });
}

export type PaceView = Awaited<ReturnType<typeof paceView>>;
