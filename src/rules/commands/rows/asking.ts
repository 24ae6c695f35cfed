import { changeLabels } from "../../labels/command.js";
import { answerPoll, askForFeedback, openPoll } from "../../proposal/polls.js";
import { labelArguments, people } from "../arguments.js";
import type { CommandRow } from "../row.js";
import { forms, row } from "../row.js";

const answering = (type: "answered" | "unanswered", effect: string): CommandRow =>
  row({
    type,
    usage: `${type} [N]`,
    who: { ruleAllows: "anyone polled" },
    effect,
    fits: ({ state }) => type === "answered" && state.polls.length > 0,
    spellings: [type],
    parse: (text) => {
      const number = /^(?:poll )?#?(\d{1,4})\b/i.exec(text)?.[1];
      return number ? { type, poll: Number(number) } : { type };
    },
    run: (turn, act, { poll }) => answerPoll(turn, act, type === "answered", poll),
    mayBeEarly: ["not-polled"],
  });

export const ASKING: CommandRow[] = [
  row({
    type: "poll",
    usage: "poll [TEAMS] QUESTION",
    who: "member",
    effect: "Post a checklist that blocks nothing",
    fits: ({ isOpen }) => isOpen,
    spellings: [
      ...["poll", "ask", "inquire", "survey"].flatMap(forms),
      ...["query", "queried", "querying", "queries", "quiz", "quizzed", "quizzing", "quizzes"],
    ],
    parse: (text) => (text ? { type: "poll", text } : undefined),
    freeText: true,
    run: (turn, act, { text }) => openPoll(turn, act, text),
    harmless: true,
  }),
  answering("answered", "Answer a poll; the same as ticking your box"),
  answering("unanswered", "Take that answer back"),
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
    fits: () => true,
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
    fits: () => true,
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
    effect: "List the commands that apply here",
    spellings: ["help"],
    parse: () => ({ type: "help" }),
    run: () => undefined,
    answer: "help",
    harmless: true,
  }),
  row({
    type: "help-all",
    usage: "help all",
    who: "anyone",
    effect: "List every command",
    spellings: ["help all"],
    parse: () => ({ type: "help-all" }),
    run: () => undefined,
    answer: "help-all",
    harmless: true,
  }),
];
