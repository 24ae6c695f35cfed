import type { Config } from "../../config/schema.js";
import { LABEL_LENGTH } from "../../config/values.js";
import { matchesLabel } from "../../text/glob.js";
import { hasName, nearestName, sameName, uniqueNames } from "../../text/names.js";
import { namedLabels, reservedLabels } from "../known-labels.js";
import type { LabelChange, Refusal } from "../model/command.js";
import { type Act, stampOf } from "../model/thread.js";
import { maySetAnyLabel } from "../policy/authority.js";
import { hasLabel, LABELS_PER_THREAD, setLabel } from "../thread-labels.js";
import { record, type Turn } from "../turn.js";
import { isLatestChange, noteLabel, noteLabeller } from "./by-people.js";

interface Wanted {
  name: string;
  on: boolean;
}

/** An alias stands for its changes, and `-alias` for their opposites. */
function expand({ sign, name }: LabelChange, aliases: Config["labels"]["aliases"]): Wanted[] {
  const on = sign !== "-";
  const changes = Object.entries(aliases).find(([alias]) => sameName(alias, name))?.[1];
  if (!changes) return [{ name, on }];
  return changes.map((change) => ({ name: change.replace(/^[+-]/, ""), on: change.startsWith("-") !== on }));
}

const NEAR_LIMIT = 5;

const wordsOf = (name: string): string =>
  ` ${(name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(" ")} `;

/** A label whose words were written without quotes; else one that a name is a slip for, or a part of. */
function nearLabels(changes: LabelChange[], unknown: string[], known: string[]): string[] {
  const written = wordsOf(changes.map(({ name }) => name).join(" "));
  const unquoted = known.filter((label) => label.includes(" ") && written.includes(wordsOf(label)));
  const near = unknown.flatMap((name) => {
    const holding = (labels: string[]) => labels.filter((label) => wordsOf(label).includes(wordsOf(name)));
    if (holding(unquoted).length > 0) return holding(unquoted);
    return nearestName(name, known) ?? (name.length > 2 ? holding(known) : []);
  });
  return uniqueNames(near).slice(0, NEAR_LIMIT);
}

/** Applies all of the changes, or none. */
export function changeLabels(turn: Turn, act: Act, changes: LabelChange[]): Refusal | undefined {
  const { config, state } = turn;
  const latest = new Map<string, Wanted>();
  for (const change of changes.flatMap((written) => expand(written, config.labels.aliases))) {
    latest.set(change.name.toLowerCase(), change);
  }
  const names = [...latest.values()].map(({ name }) => name);
  if (names.length > 2 * LABELS_PER_THREAD) return { reason: "label-limit", limit: LABELS_PER_THREAD };
  if (names.some((name) => [...name].length > LABEL_LENGTH)) {
    return { reason: "too-long", what: "label", limit: LABEL_LENGTH };
  }

  const reserved = names.filter((name) => hasName(reservedLabels(config), name));
  if (reserved.length > 0) return { reason: "reserved-labels", labels: reserved };

  const known = [...turn.lookup.repoLabels(), ...namedLabels(config)];
  const unknown = names.filter((name) => !hasName(known, name));
  if (unknown.length > 0) {
    const labels = unknown.slice(0, 10).map((name) => ({ name }));
    const offered = [...known, ...Object.keys(config.labels.aliases)];
    return { reason: "unknown-labels", labels, near: nearLabels(changes, unknown.slice(0, 10), offered) };
  }

  const wanted = [...latest.values()].map(({ name, on }) => ({
    name: known.find((label) => sameName(label, name)) ?? name,
    on,
  }));
  const restricted = wanted
    .map(({ name }) => name)
    .filter((name) => !matchesLabel(config.labels.anyone, name));
  if (restricted.length > 0 && !maySetAnyLabel(turn, act.by)) {
    return { reason: "restricted-labels", labels: restricted };
  }

  const growth = wanted.reduce((sum, { name, on }) => sum + Number(on) - Number(hasLabel(turn, name)), 0);
  if (state.thread.labels.length + growth > LABELS_PER_THREAD) {
    return { reason: "label-limit", limit: LABELS_PER_THREAD };
  }

  for (const { name, on } of wanted) {
    if (!isLatestChange(turn, name, { ...stampOf(act), on })) continue;
    setLabel(turn, name, on);
    noteLabel(turn, name, on);
    noteLabeller(turn, act, name);
  }
  record(turn, "labels-changed", act, wanted.map(({ name, on }) => `${on ? "+" : "-"}${name}`).join(" "));
  return undefined;
}
