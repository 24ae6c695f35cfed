import { isIncomplete, vouchForDiff } from "../../features/diff.js";
import { pingGoals } from "../../features/goals.js";
import { snooze } from "../../features/reminders.js";
import { track } from "../../features/tracking.js";
import { named, snoozeArguments } from "../arguments.js";
import type { CommandRow } from "../row.js";
import { row } from "../row.js";

export const FEATURES: CommandRow[] = [
  row({
    type: "track",
    usage: "track [NAME]",
    who: "member",
    effect: "Open a feature's tracking issue",
    fits: ({ config, isPull }) => config.features && isPull,
    spellings: ["track"],
    parse: (text) => (text ? named(text, (name) => ({ type: "track", name })) : { type: "track" }),
    run: (turn, act, { name }) => track(turn, act, name),
  }),
  row({
    type: "snooze",
    usage: "snooze DURATION",
    who: { ruleAllows: "member, assignee" },
    effect: "Move the next stabilization reminder",
    fits: ({ state }) => state.feature?.followed,
    spellings: ["snooze"],
    parse: snoozeArguments,
    run: (turn, act, { duration }) => snooze(turn, act, duration),
  }),
  row({
    type: "diff-reviewed",
    usage: "diff reviewed",
    who: "member",
    effect: "Vouch for a diff too large for the bot to read",
    fits: ({ state, config }) => config.features && state.diff && isIncomplete(state.diff),
    spellings: ["diff reviewed"],
    parse: () => ({ type: "diff-reviewed" }),
    run: vouchForDiff,
    mayBeEarly: ["head-moved"],
  }),
  row({
    type: "ping-goals",
    usage: "ping-goals DAYS",
    who: "member",
    effect: "Ask for goal updates, sparing those who posted within DAYS",
    spellings: ["ping-goals"],
    parse: (text) => {
      const days = /^\d{1,4}(?=d?\b)/.exec(text)?.[0];
      return days === undefined ? undefined : { type: "ping-goals", days: Number(days) };
    },
    run: (turn, act, { days }) => pingGoals(turn, act, days),
  }),
];
