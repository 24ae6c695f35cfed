import { toMinute } from "../../text/duration.js";
import type { Account, Happening } from "../github/model.js";

/** A line of a timeline. Several labels that one person changed at once share a line. */
export interface TimelineEvent extends Happening {
  labels?: { added: string[]; removed: string[] };
}

const isSameMoment = (event: TimelineEvent, by: Account, at: number): boolean =>
  event.by === by && toMinute(event.at) === toMinute(at);

export function eventsOf(history: Happening[]): TimelineEvent[] {
  const events: TimelineEvent[] = [];
  for (const happening of history) {
    const [, verb, name] = /^(added|removed) the label (.*)/s.exec(happening.what) ?? [];
    const last = events.at(-1);
    if (name === undefined) {
      events.push(happening);
      continue;
    }
    const earlier = last && isSameMoment(last, happening.by, happening.at) ? last.labels : undefined;
    const labels = earlier ?? { added: [], removed: [] };
    labels[verb === "added" ? "added" : "removed"].push(name);
    if (!earlier) events.push({ ...happening, labels });
  }
  return events;
}
