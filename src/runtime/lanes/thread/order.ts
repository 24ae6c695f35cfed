import type { ThreadEvent } from "../../../rules/model/events.js";
import { isBefore, type Stamp, stampOf } from "../../../rules/model/thread.js";
import type { Item } from "../../../store/inbox.js";
import { timeOf } from "../../intake.js";

type Waiting = Item<ThreadEvent>;

/** An edit that a re-read found, and that no webhook has explained. */
export const isAnonymous = (event: ThreadEvent): event is Extract<ThreadEvent, { comment: unknown }> =>
  (event.type === "board-edited" && !event.editor) || ("found" in event && event.found === "edited");

function happenedAt({ event }: Waiting): Stamp | undefined {
  const at = timeOf(event);
  const source = event.type === "commented" ? event.comment.source : undefined;
  return at === undefined ? undefined : stampOf({ at, source });
}

const commentOf = ({ event }: Waiting): string | undefined =>
  "comment" in event ? `${event.comment.source.kind}:${event.comment.source.id}` : undefined;

const isMove = ({ event }: Waiting): boolean =>
  ["transferred", "transferred-in", "deleted"].includes(event.type);

/** Deliveries may come in any order, so of those that wait, the one that happened first is taken first. */
export function chooseEvent(ready: [Waiting, ...Waiting[]]): Waiting {
  const arrival = ready.find(({ event }) => event.type === "arrived");
  if (arrival) return arrival;
  const reported = new Set(ready.filter(({ event }) => !isAnonymous(event)).map(commentOf));
  const move = ready.findIndex(isMove);
  // A webhook that says who edited a comment goes before the re-read that does not.
  const candidates = ready
    .slice(0, move < 0 ? undefined : move)
    .filter((item) => !(isAnonymous(item.event) && reported.has(commentOf(item))));
  let earliest: { item: Waiting; stamp: Stamp } | undefined;
  for (const item of candidates) {
    const stamp = happenedAt(item);
    if (!stamp && !earliest) return item;
    if (stamp && (!earliest || isBefore(stamp, earliest.stamp))) earliest = { item, stamp };
  }
  return earliest?.item ?? ready[0];
}
