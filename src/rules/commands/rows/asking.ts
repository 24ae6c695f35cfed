import { changeLabels } from "../../labels/command.js";
import { askForFeedback, openPoll } from "../../proposal/polls.js";
import { labelArguments, people } from "../arguments.js";
import type { CommandRow } from "../row.js";
import { forms, row } from "../row.js";

export const ASKING: CommandRow[] = [
  row({
    type: "poll",
    usage: "poll [TEAMS] QUESTION",
    who: "member",
    effect: "Post a checklist that blocks nothing",
    spellings: [
      ...["poll", "ask", "inquire", "survey"].flatMap(forms),
      ...["query", "queried", "querying", "queries", "quiz", "quizzed", "quizzing", "quizzes"],
    ],
    parse: (text) => (text ? { type: "poll", text } : undefined),
    run: (turn, act, { text }) => openPoll(turn, act, text),
    harmless: true,
  }),
  row({
    type: "feedback",
    usage: "f? @USER",
    who: "member",
    effect: "Ask someone for feedback",
    spellings: ["f?"],
    parse: (text) => people("feedback", text),
    run: (turn, act, { logins }) => askForFeedback(turn, act, logins),
    harmless: true,
  }),
  row({
    type: "label",
    usage: "label +ADD -REMOVE",
    who: { ruleAllows: "member, triager; anyone for some labels" },
    effect: "Change labels",
    spellings: ["label", "labels", "modify labels", "modify label"],
    parse: labelArguments,
    run: (turn, act, { changes }) => changeLabels(turn, act, changes),
    harmless: true,
  }),
  row({
    type: "status",
    usage: "status",
    who: "anyone",
    effect: "Say what is awaited",
    spellings: ["status"],
    parse: () => ({ type: "status" }),
    run: () => undefined,
    answer: "status",
    harmless: true,
  }),
  row({
    type: "help",
    usage: "help",
    who: "anyone",
    effect: "List the commands",
    spellings: ["help"],
    parse: () => ({ type: "help" }),
    run: () => undefined,
    answer: "help",
    harmless: true,
  }),
];
