import type { Config } from "../../config/schema.js";
import { digest } from "../../text/digest.js";
import type { Refusal } from "../model/command.js";
import type { Act } from "../model/thread.js";
import { isCurrent, record, type Turn } from "../turn.js";

const readsDiffs = ({ labels, features, breaking, check }: Config): boolean =>
  Boolean(features || breaking || check) || Object.values(labels.auto).some(({ files }) => files.length > 0);

/** Reads the diff once for each head, and again if the config changes what is looked for. */
export function readDiff(turn: Turn): void {
  const { state, config } = turn;
  const { pull } = state.thread;
  if (!pull || !isCurrent(turn)) return;
  if (!readsDiffs(config)) {
    state.diff = undefined;
    return;
  }
  const key = digest([
    pull.head,
    pull.baseBranch,
    config.labels.auto,
    config.features?.ping,
    !config.breaking,
  ]);
  if (state.diff?.key === key) return;
  const { head, baseBranch } = pull;
  const before = state.diff;
  const retargeted = (before?.baseBranch ?? baseBranch) !== baseBranch;
  state.diff = {
    ...turn.lookup.diff(),
    key,
    head,
    baseBranch,
    retargetedAt: retargeted ? turn.now : before?.retargetedAt,
    reviewedBy: before?.head === head && !retargeted ? before.reviewedBy : undefined,
  };
}

export const isIncomplete = ({ unreadable, unlisted }: { unreadable: string[]; unlisted: number }): boolean =>
  unreadable.length + unlisted > 0;

/** Holds until the diff changes. */
export function vouchForDiff(turn: Turn, act: Act): Refusal | undefined {
  const { diff, thread } = turn.state;
  if (!thread.pull) return { reason: "pull-requests-only" };
  if (!diff || !isIncomplete(diff)) return { reason: "diff-is-readable" };
  diff.reviewedBy = act.by.login;
  record(turn, "diff-reviewed", act, diff.head);
  return undefined;
}
