import type { BotLabel } from "../../config/label-names.js";
import { hasName, sameName } from "../../text/names.js";
import { declareBreaking } from "../breaking/procedure.js";
import { mayBorrowFcp, noteFeatureLabel } from "../features/borrowing.js";
import { readDiff } from "../features/diff.js";
import type { Proposal } from "../model/proposal.js";
import { type Act, isBefore, type Stamp } from "../model/thread.js";
import { isMember } from "../policy/authority.js";
import { WHOLE } from "../policy/coverage.js";
import { endedAt } from "../policy/decisions.js";
import { grantedElsewhere } from "../policy/grants.js";
import { deadlineOf } from "../policy/standing.js";
import { hasLabel, listLabel } from "../thread-labels.js";
import { isCurrent, labelName, type Turn } from "../turn.js";

/** What a label's coming or going means, whichever person did it. */
export function noteLabel(turn: Turn, name: string, on: boolean): void {
  const { state, config } = turn;
  listLabel(turn, "withheld", name, !on);
  listLabel(turn, "added", name, false);
  if (sameName(name, labelName(config, "rollup")) && !on) state.rollup = undefined;
  if (!sameName(name, labelName(config, "needs-fcp"))) return;
  if (on) state.needsFcp ??= "person";
  else if (state.needsFcp === "person" && state.needsFcpAfter === undefined) state.needsFcp = undefined;
}

/** The FCPs to merge that had ended by that time, whether or not the bot has got round to their finish. */
const mergesEndedBy = ({ state }: Turn, time: number): Proposal[] =>
  state.proposals.filter(
    (proposal) =>
      proposal.disposition === "merge" &&
      (proposal.phase === "finished" || (proposal.phase === "running" && deadlineOf(proposal) <= time)),
  );

/** The labels that mean something only if the right person set them. */
function meaningOf(turn: Turn, name: string): "rollup" | "breaking" | "new-fcp" | "feature" | undefined {
  const is = (label: BotLabel) => sameName(name, labelName(turn.config, label));
  if (!turn.state.thread.pull) return mayBorrowFcp(turn, name) ? "feature" : undefined;
  if (is("rollup")) return "rollup";
  if (is("needs-fcp")) return mergesEndedBy(turn, Infinity).length > 0 ? "new-fcp" : undefined;
  return turn.config.breaking && is("breaking-change") ? "breaking" : undefined;
}

/** What it means that this person set or removed it. A report that is no longer true means nothing. */
export function noteLabeller(turn: Turn, act: Act, name: string): void {
  const { state } = turn;
  const isTakenOff = !hasLabel(turn, name) && sameName(name, labelName(turn.config, "needs-fcp"));
  // What a member asked for, only a member can call off.
  if (isTakenOff && state.needsFcpAfter !== undefined && isMember(turn, act.by)) {
    state.needsFcpAfter = undefined;
    noteLabel(turn, name, false);
  }
  const meaning = act.by.bot || !hasLabel(turn, name) ? undefined : meaningOf(turn, name);
  if (meaning === "rollup" && isMember(turn, act.by)) state.rollup = true;
  if (meaning === "breaking" && !state.procedure?.declared) {
    // Only its changes tell whether it is a backport, and a label found by a re-read is seen before them.
    if (state.thread.pull?.baseBranch !== turn.repo.defaultBranch) readDiff(turn);
    if (state.backportOf || grantedElsewhere(turn, [WHOLE.breaking]).size > 0) state.labelCopied = true;
    else declareBreaking(turn, act, {});
  }
  if (meaning === "feature") noteFeatureLabel(turn, act, name);
  const ended = meaning === "new-fcp" ? mergesEndedBy(turn, act.at) : [];
  if (ended.length > 0 && isMember(turn, act.by))
    state.needsFcpAfter = Math.max(act.at, ...ended.map(endedAt));
}

/** Asks GitHub who set a label whose webhook may never come. One older than the bot's installation is history. */
function findLabeller(turn: Turn, name: string): void {
  const act = meaningOf(turn, name) && turn.lookup.labelling(name);
  if (
    act &&
    act.at >= turn.installedAt &&
    (meaningOf(turn, name) !== "breaking" || isCurrent(turn, "breaking"))
  )
    noteLabeller(turn, act, name);
}

/** Notes when a person changed a label. If someone has changed it since, this is a late delivery, and it says so. */
export function isLatestChange({ state }: Turn, name: string, stamp: Stamp & { on: boolean }): boolean {
  const changes = state.labels.changed ?? [];
  const known = changes.find((change) => sameName(change.name, name));
  if (known && isBefore(stamp, known)) return false;
  state.labels.changed = [...changes.filter((change) => change !== known), { name, ...stamp }];
  return true;
}

/** Takes in the labels on GitHub. Whatever differs from the bot's own record was done by someone else. */
export function observeLabels(turn: Turn, unreported: boolean): void {
  const { thread, labels } = turn.state;
  const touched = labels.pending.map(({ name }) => name);
  const known = thread.labels;
  thread.labels = [
    ...turn.onGitHub.labels.filter((name) => !hasName(touched, name)),
    ...labels.pending.filter(({ on }) => on).map(({ name }) => name),
  ];
  for (const name of known) if (!hasLabel(turn, name)) noteLabel(turn, name, false);
  for (const name of thread.labels.filter((label) => !hasName(known, label))) {
    noteLabel(turn, name, true);
    if (unreported) findLabeller(turn, name);
  }
}
