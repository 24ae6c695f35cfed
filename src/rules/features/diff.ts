import type { Config } from "../../config/schema.js";
import { digest } from "../../text/digest.js";
import { itemsOfAll } from "../findings.js";
import { diffSince } from "../heads.js";
import type { Refusal } from "../model/command.js";
import type { DiffDigest } from "../model/feature.js";
import type { ThreadState } from "../model/state.js";
import type { Act, Thread } from "../model/thread.js";
import { isInsider } from "../policy/authority.js";
import { isRevert } from "../policy/breaking.js";
import { countedReleases, highest } from "../releases/versions.js";
import { isCurrent, isOpen, record, type Turn } from "../turn.js";
import { scanSettings } from "./digest.js";

const readsDiffs = ({ labels, features, breaking, check, assign, mentions }: Config): boolean =>
  Boolean(features || breaking || check || assign || mentions) ||
  Object.values(labels.auto).some(({ files }) => files.length > 0);

/** All of the config that a digest depends on. */
const lookedFor = (config: Config) => {
  const { labels, features, breaking, assign, mentions } = config;
  const patterns = [assign?.owners, mentions].map((paths) => Object.keys(paths ?? {}));
  return [labels.auto, patterns, features?.ping, !breaking, scanSettings(config)];
};

const contents = ({ findings, changesets, unreadable, unlisted }: DiffDigest): string[] => [
  ...itemsOfAll(findings),
  ...changesets,
  ...unreadable,
  ...(unlisted > 0 ? [`${unlisted} unlisted`] : []),
];

function hasGrown(before: DiffDigest, diff: DiffDigest): boolean {
  const known = new Set(contents(before));
  return contents(diff).some((item) => !known.has(item));
}

/** Whether the diff has changed under the same head: its base is another branch, or was rewritten. */
function wasRetargeted(
  before: ThreadState["diff"],
  pull: NonNullable<Thread["pull"]>,
  diff: DiffDigest,
): boolean {
  if (!before) return false;
  if ((before.baseBranch ?? pull.baseBranch) !== pull.baseBranch) return true;
  if (before.head !== pull.head || (before.base ?? pull.base) === pull.base || before.unavailable)
    return false;
  return hasGrown(before, diff);
}

/** A member vouched for a rollup as it was. That does not cover what an outsider pushes to it. */
function outgrowsRollup(turn: Turn, before: ThreadState["diff"], diff: DiffDigest): boolean {
  const { author, pull } = turn.state.thread;
  return (
    before !== undefined &&
    before.head !== pull?.head &&
    hasGrown(before, diff) &&
    !author.bot &&
    !isInsider(turn, author)
  );
}

/** Choosing another branch updates the pull request. Rewriting the same one leaves no trace there. */
const retargetTime = ({ onGitHub, now }: Turn, before: ThreadState["diff"]): number =>
  before?.baseBranch === onGitHub.pull?.baseBranch ? Math.max(now, onGitHub.updatedAt) : onGitHub.updatedAt;

/** The release that must have deprecated what this removes. Asked for only once something is seen to be removed. */
function releaseToCompare({ config, lookup, state }: Turn, diff: DiffDigest | undefined): string | undefined {
  if (
    !(config.breaking?.deprecate_first || isRevert(state)) ||
    !diff?.findings.some(({ kind }) => kind === "removed")
  )
    return undefined;
  return highest(countedReleases(config, lookup.releases()))?.tag;
}

/** Reads the diff once for each head and base, and again if the config changes what is looked for. */
export function readDiff(turn: Turn, retry = false): void {
  const { state, config, lookup } = turn;
  const { pull } = state.thread;
  const before = state.diff;
  if (!pull || !isCurrent(turn)) return;
  // What was merged was judged as it was read then.
  if (!isOpen(turn) && before?.head === pull.head && !before.unavailable) return;
  if (!readsDiffs(config)) {
    state.diff = undefined;
    return;
  }
  const { head, base, baseBranch } = pull;
  const keyWith = (tag: string | undefined) => digest([head, base, baseBranch, lookedFor(config), tag]);
  if (before?.key === keyWith(releaseToCompare(turn, before)) && !(retry && before.unavailable)) return;
  const plain = lookup.diff();
  const tag = releaseToCompare(turn, plain);
  const diff = tag === undefined ? plain : lookup.diff(tag);
  const retargeted = wasRetargeted(before, pull, diff);
  if (state.rollup && outgrowsRollup(turn, before, diff)) state.rollup = undefined;
  state.diff = {
    ...diff,
    key: keyWith(tag),
    head,
    base,
    baseBranch,
    retargetedAt: retargeted ? retargetTime(turn, before) : before?.retargetedAt,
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
  if (diffSince(turn.state) > act.at) return { reason: "head-moved" };
  diff.reviewedBy = act.by.login;
  record(turn, "diff-reviewed", act, diff.head);
  return undefined;
}
