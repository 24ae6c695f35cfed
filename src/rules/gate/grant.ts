import { digest } from "../../text/digest.js";
import type { Verdict } from "../model/feature.js";
import { WHOLE } from "../policy/coverage.js";
import { grantTags, isNamed } from "../policy/grants.js";
import { judgeNeed, needsOf } from "../policy/needs.js";
import { TAG } from "../tags.js";
import { isCurrent, type Turn, tellTagged } from "../turn.js";

/** Notes what a merged pull request had been granted, so that a backport of it is not asked again. */
export function noteGrant(turn: Turn, breaking: Verdict[]): void {
  const { state } = turn;
  const { status, pull } = state.thread;
  if (status !== "merged" || !pull || !isCurrent(turn)) return;
  const { procedure } = state;
  const approved = needsOf(turn).filter(
    (need) => need.requirement !== "breaking" && judgeNeed(turn, need).approval?.place === "here",
  );
  const isAllowed = breaking.every(({ ok }) => ok);
  const settled = (procedure?.signals ?? []).filter(
    (signal) => procedure?.dismissed.includes(signal) || isAllowed,
  );
  const items = state.reverted
    ? []
    : [
        ...approved.flatMap((need) => need.items),
        ...settled,
        ...(procedure?.declared && isAllowed ? [WHOLE.breaking] : []),
      ];
  const [named, unnamed] = [items.filter(isNamed), items.filter((item) => !isNamed(item))];
  const before = state.granted;
  state.granted =
    items.length > 0
      ? { branch: pull.baseBranch, commit: pull.mergeCommit, named, unnamed, changes: state.diff?.changes }
      : undefined;
  if (digest(before) === digest(state.granted)) return;
  // A backport is often opened before the original is merged.
  const tags = new Set([before, state.granted].flatMap((grant) => (grant ? grantTags(grant) : [])));
  for (const tag of tags) tellTagged(turn, TAG.asksFor(tag), { type: "changed" });
}
