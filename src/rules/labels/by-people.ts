import { hasName, sameName } from "../../text/names.js";
import { declareBreaking, dismissBreaking } from "../breaking/procedure.js";
import type { Act } from "../model/thread.js";
import { isMember, labelName, type Turn } from "../turn.js";
import { hasLabel, setWithheld } from "./apply.js";

/** What a label's coming or going means, whichever person did it. */
export function noteLabel(turn: Turn, name: string, on: boolean): void {
  const { state, config } = turn;
  setWithheld(turn, name, !on);
  if (sameName(name, labelName(config, "rollup")) && !on) state.rollup = undefined;
  if (!sameName(name, labelName(config, "needs-fcp"))) return;
  if (on) state.needsFcp ??= "person";
  else if (state.needsFcp === "person") state.needsFcp = undefined;
}

/** What it means that this person set or removed it. A report that is no longer true means nothing. */
export function noteLabeller(turn: Turn, act: Act, name: string, on: boolean): void {
  const { state, config } = turn;
  if (!state.thread.pull || act.by.bot) return;
  if (sameName(name, labelName(config, "rollup")) && on && hasLabel(turn, name) && isMember(turn, act.by)) {
    state.rollup = true;
  }
  if (!config.breaking || !sameName(name, labelName(config, "breaking-change"))) return;
  if (on && hasLabel(turn, name)) {
    if (!state.procedure?.declared) declareBreaking(turn, act, {});
  } else if (!on && !state.procedure?.declared && isMember(turn, act.by)) dismissBreaking(turn, act);
}

/** Takes in the labels on GitHub. Whatever differs from the bot's own record was done by someone else. */
export function observeLabels(turn: Turn): void {
  const { thread, labels } = turn.state;
  const touched = labels.pending.map(({ name }) => name);
  const known = thread.labels;
  thread.labels = [
    ...turn.thread.labels.filter((name) => !hasName(touched, name)),
    ...labels.pending.filter(({ on }) => on).map(({ name }) => name),
  ];
  for (const name of known) if (!hasLabel(turn, name)) noteLabel(turn, name, false);
  for (const name of thread.labels) if (!hasName(known, name)) noteLabel(turn, name, true);
}
