import type { AutoLabel } from "../../config/schema.js";
import { matchesLabel } from "../../text/glob.js";
import { hasName, sameName } from "../../text/names.js";
import type { ThreadEvent } from "../model/events.js";
import type { LabelState } from "../model/state.js";
import { openConcerns } from "../policy/standing.js";
import { hasLabel, setLabel } from "../thread-labels.js";
import { isCurrent, isOpen, labelName, type Turn } from "../turn.js";

type Trigger = AutoLabel["on"][number];

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

const hasWord = (title: string, word: string): boolean =>
  new RegExp(`(?<![\\p{L}\\p{N}_])${escapeRegExp(word)}(?![\\p{L}\\p{N}_])`, "iu").test(title);

const anyMatches = (patterns: string[], labels: string[]): boolean =>
  patterns.length > 0 && labels.some((label) => matchesLabel(patterns, label));

const isTriggered = ({ state }: Turn, name: string, rule: AutoLabel, labels: string[]): boolean =>
  hasName(state.diff?.labels ?? [], name) ||
  anyMatches(rule.labels, labels) ||
  rule.title.some((word) => hasWord(state.thread.title, word));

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

/** Adds the labels whose rules fire, round after round. Rules only add, so a loop among them ends. */
export function applyAutoLabels(turn: Turn, event?: ThreadEvent): void {
  const { state, config } = turn;
  const rules = Object.entries(config.labels.auto);
  const firesOnStage = followStage(turn, event);
  followConcerns(turn);
  const needsFcp = labelName(config, "needs-fcp");
  for (;;) {
    const before = state.thread.labels;
    const firing = rules.filter(
      ([name, rule]) =>
        !hasName(before, name) &&
        (firesOnStage(rule) ||
          (!hasName(state.labels.withheld, name) && isTriggered(turn, name, rule, before))) &&
        !anyMatches(rule.unless, before),
    );
    if (firing.length === 0) break;
    for (const [name] of firing) {
      setLabel(turn, name, true);
      if (sameName(name, needsFcp)) state.needsFcp ??= "rule";
    }
  }

  const stillCalledFor = rules.some(
    ([name, rule]) =>
      sameName(name, needsFcp) && (rule.on.length > 0 || isTriggered(turn, name, rule, state.thread.labels)),
  );
  if (state.needsFcp === "rule" && !stillCalledFor && !hasLabel(turn, needsFcp)) state.needsFcp = undefined;
}
