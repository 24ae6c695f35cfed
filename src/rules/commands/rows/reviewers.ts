import { claim, requestReviewer, unclaim } from "../../triage/assign.js";
import { type CommandRow, row } from "../row.js";

export const REVIEWERS: CommandRow[] = [
  row({
    type: "assign",
    usage: "r? @USER|TEAM",
    who: { ruleAllows: "author, member" },
    effect: "Choose the reviewer; works without `@bot` too",
    fits: ({ config, isOpen, isPull }) => config.assign && isOpen && isPull,
    spellings: ["r?"],
    section: "assign",
    parse(text) {
      const to = /^`?(@?[\w.-]*\w(?:\/[\w.-]*\w)?)/.exec(text)?.[1];
      return to ? { type: "assign", to } : undefined;
    },
    run: (turn, act, { to }) => requestReviewer(turn, act, to),
  }),
  row({
    type: "claim",
    usage: "claim",
    who: "anyone",
    effect: "Assign yourself",
    fits: ({ config, isOpen, isPull }) => config.assign && isOpen && !isPull,
    spellings: ["claim"],
    section: "assign",
    parse: () => ({ type: "claim" }),
    run: claim,
  }),
  row({
    type: "unclaim",
    usage: "unclaim",
    who: { ruleAllows: "assignee" },
    effect: "Take yourself off",
    fits: ({ config, state }) => config.assign && state.thread.assignees.length > 0,
    spellings: ["unclaim", "release-assignment"],
    section: "assign",
    parse: () => ({ type: "unclaim" }),
    run: unclaim,
    mayBeEarly: ["not-assigned"],
  }),
];
