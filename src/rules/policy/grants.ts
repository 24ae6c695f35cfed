import type { Grant } from "../model/feature.js";
import { TAG } from "../tags.js";
import { isOpen, type Turn } from "../turn.js";

// A pull request into another branch is not asked again for what a merged one was granted.

/** An item with a name is the same item on any branch. */
export const isNamed = (item: string): boolean =>
  /^(?:lint:|removed:|changeset:|(?:stabilized|insta-stable):.* > )/.test(item);

/** How a grant is found: by what it names, or by a file's change. */
export const grantTags = ({ named, unnamed, changes = [] }: Grant): string[] =>
  [...named, ...(unnamed.length > 0 ? changes : [])].map(TAG.grants);

/** For each of these items that was granted on another branch, the pull request that got it. */
export function grantedElsewhere(turn: Turn, items: string[]): Map<string, number> {
  const { state, lookup } = turn;
  const { pull, number } = state.thread;
  const changes = state.diff?.changes ?? [];
  const granted = new Map<string, number>();
  if (items.length === 0 || !pull) return granted;
  const tags = [...items.filter(isNamed), ...changes.slice(0, 1)].map(TAG.grants);
  if (isOpen(turn)) for (const tag of tags) turn.asksFor.add(tag);
  for (const grant of lookup.grants(tags)) {
    if (grant.branch === pull.baseBranch || grant.number === number) continue;
    // A new default branch that has that merge is no target for a backport: this makes the change a second time.
    if (
      pull.baseBranch === turn.repo.defaultBranch &&
      grant.commit &&
      lookup.contains(pull.base, grant.commit)
    )
      continue;
    const isSameChange = changes.length > 0 && changes.every((change) => grant.changes?.includes(change));
    const held = new Set(isSameChange ? [...grant.named, ...grant.unnamed] : grant.named);
    for (const item of items) if (held.has(item)) granted.set(item, grant.number);
  }
  return granted;
}
