import { DAY, MINUTE } from "../../text/duration.js";
import { hasName, sameName } from "../../text/names.js";
import { headSince } from "../heads.js";
import type { ThreadEvent } from "../model/events.js";
import { isOpen, type Turn, wakeAt } from "../turn.js";

/** A workflow hears of no CI result, so the bot looks again: each time after this many times as long. */
const PATIENCE = { first: 10 * MINUTE, growth: 4, until: DAY };

/** Reads the checks of `breaking.checks`. One that failed counts until it has passed, so a push opens no gap. */
export function readCi(turn: Turn, event: ThreadEvent): void {
  const { state, config, now } = turn;
  const names = config.breaking?.checks ?? [];
  const head = state.thread.pull?.head;
  if (names.length === 0) state.ci = undefined;
  if (!head || names.length === 0 || !isOpen(turn)) return;
  const before = state.ci;
  const mayBeNews = ["ci-finished", "changed", "wake", "check-requested"].includes(event.type);
  if (before?.head !== head || before.awaited.length > 0 || mayBeNews) {
    const results = turn.lookup.ciResults();
    const conclusionOf = (name: string) =>
      results.find((result) => sameName(result.name, name))?.conclusion ?? "pending";
    const stillFails = (name: string) =>
      conclusionOf(name) !== "success" && hasName(before?.failed ?? [], name);
    state.ci = {
      head,
      failed: names.filter((name) => conclusionOf(name) === "failure" || stillFails(name)),
      awaited: names.filter((name) => conclusionOf(name) === "pending"),
    };
  }
  const age = now - headSince(state);
  if (state.ci?.awaited.length && age < PATIENCE.until)
    wakeAt(turn, now + Math.max(PATIENCE.first, age * PATIENCE.growth));
}
