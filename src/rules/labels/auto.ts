import type { AutoLabel } from "../../config/schema.js";
import { hasName } from "../../text/names.js";
import { anyMatches, isCalledFor, isTriggered, ruleFor } from "../label-triggers.js";
import type { ThreadEvent } from "../model/events.js";
import type { LabelState } from "../model/state.js";
import { openConcerns } from "../policy/standing.js";
import { hasLabel, listLabel, setLabel } from "../thread-labels.js";
import { isCurrent, isOpen, labelName, type Turn } from "../turn.js";

type Trigger = AutoLabel["on"][number];

function stageOf({ state: { thread } }: Turn): NonNullable<LabelState["stage"]> {
  if (!thread.pull) return "issue";
  if (thread.status !== "open") return thread.status;
  return thread.pull.draft ? "draft" : "ready";
}

const STAGE_TRIGGERS = {
  draft: "new_draft",
  ready: "new_pr",
  merged: "pr_merged",
  closed: undefined,
} as const;

const isOn =
  (trigger: Trigger | undefined) =>
  (rule: AutoLabel): boolean =>
    trigger !== undefined && rule.on.includes(trigger);
const NO_RULE = isOn(undefined);

/** A label that tells a draft from a pull request that is ready, rather than marking all that is new. */
const showsStatus = ({ on }: AutoLabel): boolean =>
  on.includes("new_pr") !== on.includes("new_draft") && !on.includes("new_issue");

/** Takes off the labels of the stage that a pull request has left, and tells which rules the new stage sets off. */
function followStage(turn: Turn, event: ThreadEvent | undefined): (rule: AutoLabel) => boolean {
  const { labels } = turn.state;
  const justOpened = event?.type === "opened" || event?.type === "transferred-in";
  const [before, stage] = [labels.stage, stageOf(turn)];
  labels.stage = stage;
  if (stage === "issue") return justOpened ? isOn("new_issue") : NO_RULE;
  // An older pull request seen for the first time has not just changed stage, unless the event says so.
  const moved =
    before === undefined
      ? stage === "closed" || stage === "merged" || event?.type === "status-changed"
      : before !== stage;
  if (!justOpened && !moved) return NO_RULE;

  const fires = isOn(STAGE_TRIGGERS[stage]);
  const outdated = Object.entries(turn.config.labels.auto).filter(
    ([name, rule]) =>
      (rule.on.includes("new_pr") || rule.on.includes("new_draft")) && !fires(rule) && hasLabel(turn, name),
  );
  if (justOpened && isOpen(turn)) {
    // Whoever opens a pull request with the other status label means it: neither remove nor contradict it.
    const chosen = outdated.some(([, rule]) => showsStatus(rule));
    return (rule) => fires(rule) && !(chosen && showsStatus(rule));
  }
  for (const [name] of outdated) setLabel(turn, name, false);
  return isCurrent(turn) ? fires : NO_RULE;
}

function followConcerns(turn: Turn): void {
  const { concerns } = turn.state;
  if (concerns.length === 0) return;
  for (const name of turn.config.labels.concerns) setLabel(turn, name, openConcerns(concerns).length > 0);
}

/** A rule for `needs-fcp` blocks the check whatever becomes of the label. */
export function followNeedsFcpRule(turn: Turn): void {
  const { state, config } = turn;
  if (isCalledFor(turn, "needs-fcp")) state.needsFcp ??= "rule";
  const name = labelName(config, "needs-fcp");
  const rule = ruleFor(turn, name);
  const mayStillApply = rule && (rule.on.length > 0 || isTriggered(turn, name, rule));
  if (
    state.needsFcp === "rule" &&
    !mayStillApply &&
    !hasLabel(turn, name) &&
    state.needsFcpAfter === undefined
  )
    state.needsFcp = undefined;
}

/** Takes off what `sync` and `until_closed` ask for, and lets a trigger that has gone fire again when it returns. */
function dropOutdated(turn: Turn, rules: [string, AutoLabel][]): void {
  const { labels, diff } = turn.state;
  // An unread diff does not show that a file has left it.
  if (diff?.unavailable) return;
  for (const [name, rule] of rules) {
    if (rule.until_closed && !isOpen(turn) && turn.state.statusAt >= turn.installedAt)
      setLabel(turn, name, false);
    if (rule.until_closed && !isOpen(turn)) listLabel(turn, "spent", name, false);
    if (isTriggered(turn, name, rule)) continue;
    if (rule.sync && rule.on.length === 0 && hasName(labels.added ?? [], name)) setLabel(turn, name, false);
    listLabel(turn, "spent", name, false);
  }
}

/** Adds the labels whose rules fire, round after round. These rounds only add, so a loop among the rules ends. */
export function applyAutoLabels(turn: Turn, event?: ThreadEvent): void {
  const { state, config } = turn;
  const rules = Object.entries(config.labels.auto);
  const firesOnStage = followStage(turn, event);
  followConcerns(turn);
  // One label's going may be the end of another's trigger.
  for (let count = Infinity; state.thread.labels.length < count; dropOutdated(turn, rules))
    count = state.thread.labels.length;
  const isKeptOff = (name: string) =>
    hasName([...state.labels.withheld, ...(state.labels.spent ?? [])], name);
  for (;;) {
    const before = state.thread.labels;
    const firing = rules.filter(
      ([name, rule]) =>
        !hasName(before, name) &&
        (isOpen(turn) || !rule.until_closed) &&
        (firesOnStage(rule) || (!isKeptOff(name) && isTriggered(turn, name, rule, before))) &&
        !anyMatches(rule.unless, before),
    );
    if (firing.length === 0) break;
    for (const [name] of firing) {
      setLabel(turn, name, true);
      listLabel(turn, "added", name, true);
    }
  }
  followNeedsFcpRule(turn);
}
