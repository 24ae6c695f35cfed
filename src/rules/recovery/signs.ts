import type { Config } from "../../config/schema.js";
import { hasName } from "../../text/names.js";
import { isOwn } from "../commands/fresh.js";
import { phaseLabel } from "../known-labels.js";
import type { ThreadEvent } from "../model/events.js";
import type { ThreadState } from "../model/state.js";
import { stickyKeyOf } from "../proposal/ticks.js";
import { labelName } from "../turn.js";

/** Has a thread look for what the bot did there beyond its state. */
export const RECOVER = { type: "changed", recover: true } as const;

/** The labels by which the bot shows a live proposal or an open concern. */
export const blockingLabels = (config: Config): string[] => [
  phaseLabel(config, "proposed"),
  phaseLabel(config, "running"),
  labelName(config, "has-concerns"),
];

/** Whether the thread has one of them that the state does not know of. */
export const hasUnknownLabel = (
  config: Config,
  state: ThreadState | undefined,
  { labels }: { labels: string[] },
): boolean =>
  blockingLabels(config).some(
    (label) =>
      hasName(labels, label) &&
      !hasName(
        [...(state?.thread.labels ?? []), ...(state?.labels.pending ?? []).map(({ name }) => name)],
        label,
      ),
  );

/** Whether an event that no rule would care about is about something of the bot's that the state does not know of. */
export function mayShowLostWork(
  event: ThreadEvent,
  state: ThreadState | undefined,
  config: Config,
  appSlug: string,
): boolean {
  if (event.type === "changed")
    return !state && event.glimpse !== undefined && hasUnknownLabel(config, state, event.glimpse);
  if (event.type !== "board-edited" || !isOwn(event.comment.author, appSlug)) return false;
  const { id } = event.comment.source;
  return !state || (stickyKeyOf(state, id) === undefined && !state.posted?.includes(id));
}
