import { hasName, sameName } from "../../text/names.js";
import { declareBreaking } from "../breaking/procedure.js";
import { type Act, isBefore, type Stamp } from "../model/thread.js";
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

/** What it means that this person set it. A report that is no longer true means nothing. */
export function noteLabeller(turn: Turn, act: Act, name: string): void {
  const { state, config } = turn;
  if (!state.thread.pull || act.by.bot || !hasLabel(turn, name)) return;
  if (sameName(name, labelName(config, "rollup")) && isMember(turn, act.by)) state.rollup = true;
  const declares = config.breaking && sameName(name, labelName(config, "breaking-change"));
  if (declares && !state.procedure?.declared) declareBreaking(turn, act, {});
}

/** Notes when a person changed a label. If someone has changed it since, this is a late delivery, and it says so. */
export function isLatestChange({ state }: Turn, name: string, stamp: Stamp): boolean {
  const changes = state.labels.changed ?? [];
  const known = changes.find((change) => sameName(change.name, name));
  if (known && isBefore(stamp, known)) return false;
  state.labels.changed = [...changes.filter((change) => change !== known), { name, ...stamp }];
  return true;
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
