import type { ThreadState } from "../model/state.js";
import { featureSubjects } from "../tags.js";

/** Fills in what format 1 did not keep, from the thread as it was last seen then. */
export function upgrade(state: ThreadState): void {
  if (state.upgradedAt !== undefined) return;
  const { pull, updatedAt } = state.thread;
  state.upgradedAt = updatedAt;
  if (pull) state.heads = [{ commit: pull.head, since: 0 }];
  const { mergedAt, standing } = state.procedure?.summary ?? {};
  if (mergedAt !== undefined) state.landing = { at: mergedAt, commit: pull?.mergeCommit };
  if (standing === "merged-elsewhere") state.landing = null;
  for (const proposal of state.proposals) {
    if (proposal.phase === "running")
      proposal.held = {
        head: pull?.head,
        firstHead: pull?.head,
        retargetedAt: state.diff?.retargetedAt,
        items: pull ? [] : featureSubjects(state),
      };
    if (proposal.ended && !pull) proposal.ended.items = featureSubjects(state);
  }
}
