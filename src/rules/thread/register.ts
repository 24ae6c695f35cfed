import { awaitsMajor, isPending } from "../breaking/change.js";
import { awaitsFcp } from "../features/reminders.js";
import { findingsOf } from "../findings.js";
import type { BreakingChange } from "../model/change.js";
import type { Entry } from "../model/feature.js";
import type { Proposal } from "../model/proposal.js";
import { deadlineOf, liveProposal, stallsAt } from "../policy/standing.js";
import { isOpen, landedAt, type Turn } from "../turn.js";

/** A decision held to the end of a cycle belongs to that cycle, however late the timer ran. */
const decidedAt = (proposal: Proposal): number =>
  proposal.notBefore === deadlineOf(proposal) ? proposal.notBefore : proposal.since;

/** A nomination ends with its cycle, unless a proposal is then still short of its finish. */
function settlement({ nomination }: BreakingChange, live: Proposal | undefined) {
  const after = live ? (live.phase === "running" ? live.periodEndsAt : undefined) : 0;
  return nomination?.cycle && after !== undefined ? { cycle: nomination.cycle.version, after } : undefined;
}

/** What this thread offers to the release-cycle review. */
export function entriesOf(turn: Turn): Entry[] {
  const { state, config } = turn;
  const thread = { number: state.thread.number, title: state.thread.title };
  const entries: Entry[] = state.proposals
    .filter(({ phase, origin }) => phase === "finished" && origin?.kind !== "recorded")
    .map((proposal) => ({
      ...thread,
      kind: "decision",
      from: decidedAt(proposal),
      disposition: proposal.disposition,
    }));

  const live = liveProposal(state);
  const from = live && stallsAt(config, live);
  if (live && from !== undefined) {
    entries.push({ ...thread, kind: "stalled", from, disposition: live.disposition, since: live.since });
  }

  const { change, feature } = state;
  // A change forces a major release even if its issue was closed by hand.
  if (change && (awaitsMajor(change) || (isOpen(turn) && isPending(change)))) {
    const { milestone, mergedAt, impact, nomination } = change;
    entries.push({
      ...thread,
      kind: "change",
      from: 0,
      milestone,
      openedAt: state.thread.createdAt,
      mergedAt,
      affected: impact?.affected,
      nominated: !!nomination,
      major: change.mode === "major" ? { lowest: change.shipping?.lowest } : undefined,
      settles: settlement(change, live),
    });
  }

  if (feature?.followed && awaitsFcp(turn)) {
    const { readyAt, progress } = feature.followed;
    entries.push({ ...thread, kind: "feature", from: readyAt, done: progress.done, total: progress.total });
  }

  const mergedAt = landedAt(turn);
  for (const [kind, found] of [
    ["deprecation", "deprecated"],
    ["removal", "removed"],
  ] as const) {
    const items = [
      ...new Set(
        findingsOf(turn, found)
          .filter(({ deprecated }) => deprecated !== false)
          .map(({ feature, file }) => feature ?? file),
      ),
    ];
    if (mergedAt !== undefined && items.length > 0)
      entries.push({ ...thread, kind, from: 0, mergedAt, items });
  }
  return entries;
}
