import { DAY } from "../../text/duration.js";
import type { Procedure, Shipping } from "../model/change.js";
import type { Landing } from "../model/thread.js";
import {
  breakingAfter,
  countedReleases,
  highest,
  isBelow,
  type VersionedRelease,
} from "../releases/versions.js";
import type { Turn } from "../turn.js";

/** Only so many releases after a merge are asked whether they have it, at a request each. Past that, their dates tell. */
const ASKED_LIMIT = 30;

function isIn(turn: Turn, procedure: Procedure, { at, commit }: Landing, release: VersionedRelease): boolean {
  // A tag may bear the date of its commit, which a merge queue makes well before the merge.
  if (release.at <= at - DAY) return false;
  const isLater = release.at > at;
  const known = procedure.inRelease ?? {};
  if (
    commit === undefined ||
    (Object.keys(known).length >= ASKED_LIMIT && !Object.hasOwn(known, release.tag))
  )
    return isLater;
  const answer = known[release.tag] ?? turn.lookup.contains(release.tag, commit);
  if (answer !== undefined) procedure.inRelease = { ...known, [release.tag]: answer };
  return answer ?? isLater;
}

/** Under semver: the lowest version that may carry the change, and the releases that have. */
export function shippingOf(turn: Turn, procedure: Procedure): Shipping {
  const { state, config, lookup } = turn;
  const { landing, reverted } = state;
  const without: VersionedRelease[] = [];
  let leakedIn: string | undefined;
  const lowest = () => {
    const base = highest(without);
    return base && breakingAfter(base.version);
  };
  for (const release of countedReleases(config, lookup.releases())) {
    const { version, at } = release;
    if (!landing || at > (reverted?.at ?? Infinity) || !isIn(turn, procedure, landing, release))
      without.push(release);
    else if (isBelow(version, lowest() ?? version)) leakedIn ??= version;
    else return { lowest: lowest(), leakedIn, carriedBy: { version, date: at } };
  }
  return { lowest: lowest(), leakedIn };
}
