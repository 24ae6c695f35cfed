import { markNotified, reportImpact } from "../breaking/impact.js";
import { nominate } from "../breaking/nomination.js";
import { declareBreaking, detect, dismissBreaking } from "../breaking/procedure.js";
import { vouchForDiff } from "../features/diff.js";
import { pingGoals } from "../features/goals.js";
import { snooze } from "../features/reminders.js";
import { track } from "../features/tracking.js";
import { changeLabels } from "../labels/command.js";
import type { Refusal } from "../model/refusal.js";
import type { Act } from "../model/thread.js";
import { raiseConcern, resolveConcern } from "../proposal/concerns.js";
import { adopt, recordPastFcp } from "../proposal/history.js";
import { second } from "../proposal/mcp.js";
import { askForFeedback, openPoll } from "../proposal/polls.js";
import { addTeams, cancel, propose, refresh } from "../proposal/propose.js";
import { excuse, vote } from "../proposal/votes.js";
import { requestReview } from "../releases/review.js";
import { isMember, type Turn } from "../turn.js";
import type { Command } from "./command.js";

/** The other commands each have a rule of their own about who may give them. */
const FOR_MEMBERS = new Set<Command["type"]>([
  "propose",
  "poll",
  "feedback",
  "breaking",
  "not-breaking",
  "impact",
  "notified",
  "nominate",
  "cycle-review",
  "diff-reviewed",
  "track",
  "ping-goals",
]);

/** Carries out one command, or says why not. A command that is refused changes nothing. */
export function runCommand(turn: Turn, act: Act, command: Command): Refusal | undefined {
  if (FOR_MEMBERS.has(command.type) && !isMember(turn, act.by)) return { reason: "not-member" };
  switch (command.type) {
    case "help":
    case "status":
      return undefined;
    case "invalid":
      return command.refusal;
    case "propose":
      if (command.disposition === "exempt") detect(turn);
      return propose(turn, act, command.disposition, command.teams);
    case "reviewed":
    case "unreviewed":
    case "abstain":
    case "hold":
    case "unhold":
      return vote(turn, act, command.type);
    case "concern":
      return raiseConcern(turn, act, command.name);
    case "resolve":
      return resolveConcern(turn, act, command.name);
    case "cancel":
      return cancel(turn, act);
    case "refresh":
      return refresh(turn, act);
    case "second":
      return second(turn, act);
    case "add-team":
      return addTeams(turn, act, command.teams);
    case "adopt":
      return adopt(turn, act, command.teams);
    case "record":
      return recordPastFcp(turn, act, command.link, command.teams);
    case "excuse":
      return excuse(turn, act, command.logins);
    case "feedback":
      return askForFeedback(turn, act, command.logins);
    case "poll":
      return openPoll(turn, act, command.text);
    case "label":
      return changeLabels(turn, act, command.changes);
    case "breaking":
      return declareBreaking(turn, act, command.declaration);
    case "not-breaking":
      return dismissBreaking(turn, act);
    case "impact":
      return reportImpact(turn, act, command.affected, command.link);
    case "notified":
      return markNotified(turn, act);
    case "nominate":
      return nominate(turn, act);
    case "cycle-review":
      return requestReview(turn);
    case "diff-reviewed":
      return vouchForDiff(turn, act);
    case "track":
      return track(turn, command.name);
    case "snooze":
      return snooze(turn, act, command.duration);
    case "ping-goals":
      return pingGoals(turn, act, command.days);
  }
}
