import { toMinute } from "../../text/duration.js";
import type { Proposal } from "../model/proposal.js";
import type { PostedNotice, ProposalRecord } from "../model/recovery.js";
import { deadlineOf, isLive, liveProposal } from "../policy/standing.js";
import { causeOfProposal, pendingNotices } from "./causes.js";
import { dropEffects, effectOf } from "./claims.js";
import { mergeRecord, proposalOf, takePhase } from "./records.js";
import { type Replay, step } from "./step.js";

/** Notices that wait for a turn among the repository's reminders. */
const RATIONED = ["stabilize", "stabilize-follow-up", "goal-update"];
const OF_THE_PERIOD = ["started", "stopped", "shortened", "lengthened"];
const OF_A_PROPOSAL = [...OF_THE_PERIOD, "finished", "cancelled", "review-reminder"];

const isAboutProposal = ({ kind = "", proposal }: PostedNotice): boolean =>
  proposal !== undefined || OF_A_PROPOSAL.includes(kind);

/** Takes in a record, and gives the proposal's number here. `seen` holds the proposals that have had one. */
export function takeRecord(replay: Replay, record: ProposalRecord, seen: Set<string>): number {
  const cause = causeOfProposal(record.proposal);
  const { id } = mergeRecord(replay.state, record, !seen.has(cause));
  seen.add(cause);
  return id;
}

/** Lets the rules finish it, so that all that follows from a finish is done. Our clock may have been ahead. */
function wakeToFinish(replay: Replay): void {
  const proposal = liveProposal(replay.state);
  if (proposal?.phase !== "running") return;
  const { at } = replay;
  // A start that was never seen posted has been deleted since.
  dropPending(replay, proposal, ["started", "shortened"]);
  replay.at = Math.min(Math.max(at, deadlineOf(proposal)), replay.now);
  step(replay, { type: "wake" }, { upToDate: true });
  replay.at = at;
}

function dropPending({ state }: Replay, { id }: Proposal, kinds: string[]): void {
  dropEffects(
    state,
    pendingNotices(state).filter(
      ({ notice }) => "proposal" in notice && notice.proposal === id && kinds.includes(notice.kind),
    ),
  );
}

/** A status comment that shows the end of its proposal. */
export function takeEnd(replay: Replay, record: ProposalRecord): void {
  if (record.proposal.phase === "finished" && proposalOf(replay.state, record) === liveProposal(replay.state))
    wakeToFinish(replay);
  const proposal = proposalOf(replay.state, record);
  if (!proposal) return;
  takePhase(proposal, record);
  dropPending(replay, proposal, ["started", "shortened"]);
}

/** Without a record, the notice itself says which phase the proposal entered. */
function phaseAnnounced(replay: Replay, proposal: Proposal, { kind, endsAt }: PostedNotice): void {
  if (!isLive(proposal)) return;
  if (kind === "started" && endsAt !== undefined) {
    const isAsAnnounced = proposal.phase === "running" && toMinute(deadlineOf(proposal)) === endsAt;
    if (!isAsAnnounced) Object.assign(proposal, { phase: "running", since: replay.at, periodEndsAt: endsAt });
  } else if (kind === "finished" || kind === "cancelled") {
    const { thread, concerns } = replay.state;
    const ended = { head: thread.pull?.head, items: thread.pull && [], concerns };
    Object.assign(proposal, { phase: kind, since: replay.at, ended: structuredClone(ended) });
  }
}

function takeProposalNotice(replay: Replay, posted: PostedNotice, seen: Set<string>): void {
  const { record, kind } = posted;
  const id = record ? takeRecord(replay, record, seen) : replay.state.proposals.at(-1)?.id;
  const notice = { ...posted, proposal: id };
  if (!effectOf(replay.state, notice)) {
    if (kind === "finished") wakeToFinish(replay);
    else step(replay, { type: "wake" }, { upToDate: !OF_THE_PERIOD.includes(kind ?? "") });
  }
  const effect = effectOf(replay.state, notice);
  if (effect) dropEffects(replay.state, [effect]);
  const proposal = replay.state.proposals.find((known) => known.id === id);
  if (!proposal) return;
  // A record may be ahead of the notice that carries it, and no period runs before it is announced.
  const isAhead = record?.proposal.phase === "running" && kind !== "started";
  if (isAhead && (kind === "stopped" || proposal.phase !== "running")) return;
  if (record) takePhase(proposal, record);
  else phaseAnnounced(replay, proposal, posted);
  if (kind === "started" || !isLive(proposal)) dropPending(replay, proposal, OF_THE_PERIOD);
  else if (proposal.phase !== "running") dropPending(replay, proposal, ["started"]);
}

/** Takes a posted notice out of the outbox, first letting the timer act that caused it. Tells whether it is explained. */
export function takeNotice(replay: Replay, posted: PostedNotice, seen: Set<string>): boolean {
  if (isAboutProposal(posted)) {
    takeProposalNotice(replay, posted, seen);
    return true;
  }
  const isRationed = RATIONED.includes(posted.kind ?? "");
  if (!effectOf(replay.state, posted) && posted.kind !== "reply")
    step(replay, { type: isRationed ? "reminder-granted" : "wake" });
  const effect = effectOf(replay.state, posted);
  if (effect) dropEffects(replay.state, [effect]);
  else if (posted.kind === "goal-update" && replay.state.goal) replay.state.goal.quietSince = replay.at;
  return effect !== undefined || posted.kind === "goal-update";
}
