import type { ThreadEvent } from "../model/events.js";
import type { Verdict } from "../model/feature.js";
import type { ThreadState } from "../model/state.js";
import { TAG } from "../tags.js";
import { type Turn, tellTagged, tellThread } from "../turn.js";

// A check belongs to a commit, so pull requests with the same head share one. It passes only if all of them do.

const blocksItself = (verdicts: Verdict[] = []): boolean =>
  verdicts.some(({ ok, rule }) => !ok && rule !== "same-commit");

/** GitHub may show another verdict than the one last sent, so it is sent again. */
export function doubtCheck({ state }: Turn): void {
  for (const check of Object.values(state.checks)) check.hash = undefined;
}

export function shareHead(turn: Turn, before: ThreadState["gate"], event: ThreadEvent): void {
  const { state, lookup, repo } = turn;
  const { gate, thread } = state;
  const news = { type: "head-shared", from: thread.number } as const;
  if (blocksItself(gate?.verdicts) !== blocksItself(before?.verdicts) || before?.head !== gate?.head) {
    // The tags are read when this is stored, so of two that reach a head at once, the later tells the earlier.
    for (const head of new Set([before?.head, gate?.head])) if (head) tellTagged(turn, TAG.head(head), news);
  } else if (event.type === "head-shared" && !event.isAnswer && blocksItself(gate?.verdicts))
    tellThread(turn, { repoId: repo.id, number: event.from }, { ...news, isAnswer: true });

  if (!gate || !turn.config.check) return;
  const twins = lookup.tagged(TAG.head(gate.head)).filter((other) => other !== thread.number);
  const numbers = twins.filter((twin) => blocksItself(lookup.thread(twin)?.verdicts));
  if (numbers.length > 0) gate.verdicts.push({ rule: "same-commit", ok: false, numbers });
}
