import type { FcpDisposition } from "../model/proposal.js";
import {
  breakingArguments,
  impactArguments,
  labelArguments,
  named,
  people,
  recordArguments,
  snoozeArguments,
  teamList,
} from "./arguments.js";
import type { Command } from "./command.js";

export interface CommandSpec {
  usage: string;
  who: string;
  effect: string;
  /** The first is the one that "did you mean" offers. */
  spellings: string[];
  /** Spellings that other bots use too: after `/` or `@rustbot` they count only behind `fcp`. */
  contested?: string[];
  /** Nothing, if the arguments do not fit `usage`. */
  parse(text: string): Command | undefined;
}

const forms = (verb: string): string[] => {
  const stem = verb.endsWith("e") ? verb.slice(0, -1) : verb;
  return [verb, `${stem}ed`, `${stem}ing`, `${verb}s`];
};

const contested = (...spellings: string[]) => ({ spellings, contested: spellings });

const propose = (disposition: FcpDisposition, spellings: string[], effect: string): CommandSpec => ({
  usage: `fcp ${disposition} [TEAMS]`,
  who: "member",
  effect,
  ...contested(...spellings),
  parse: (text) => ({ type: "propose", disposition, teams: teamList(text) }),
});

const DECIDING: CommandSpec[] = [
  propose("merge", forms("merge"), "Propose to accept this"),
  propose("close", forms("close"), "Propose to reject this"),
  propose("postpone", forms("postpone"), "Propose to put this off"),
  {
    usage: "reviewed",
    who: "reviewer",
    effect: "Approve; the same as ticking your box",
    spellings: ["reviewed", "review", "reviewing", "reviews"],
    contested: ["review", "reviewing", "reviews"],
    parse: () => ({ type: "reviewed" }),
  },
  {
    usage: "unreviewed",
    who: "reviewer",
    effect: "Withdraw your approval",
    spellings: ["unreviewed", "unreview"],
    parse: () => ({ type: "unreviewed" }),
  },
  {
    usage: "abstain",
    who: "reviewer",
    effect: "Leave the count",
    spellings: ["abstain"],
    parse: () => ({ type: "abstain" }),
  },
  {
    usage: "hold",
    who: "reviewer",
    effect: "Withdraw your approval and block, without naming a concern",
    ...contested("hold"),
    parse: () => ({ type: "hold" }),
  },
  {
    usage: "unhold",
    who: "reviewer",
    effect: "Lift your hold",
    ...contested("unhold"),
    parse: () => ({ type: "unhold" }),
  },
  {
    usage: "concern NAME",
    who: "reviewer, advisor; any member before a proposal",
    effect: "Block until it is resolved",
    spellings: forms("concern"),
    parse: (text) => named(text, (name) => ({ type: "concern", name })),
  },
  {
    usage: "resolve NAME",
    who: "its author, team lead",
    effect: "Lift a concern",
    spellings: forms("resolve"),
    parse: (text) => named(text, (name) => ({ type: "resolve", name })),
  },
  {
    usage: "fcp cancel",
    who: "reviewer, proposer",
    effect: "End the proposal",
    ...contested(...forms("cancel"), "cancelled", "cancelling"),
    parse: () => ({ type: "cancel" }),
  },
  {
    usage: "fcp add TEAM",
    who: "reviewer",
    effect: "Add a deciding team",
    spellings: ["add"],
    parse: (text) => (teamList(text).length > 0 ? { type: "add-team", teams: teamList(text) } : undefined),
  },
  {
    usage: "refresh",
    who: "member",
    effect: "Re-read the rosters and redraw",
    spellings: ["refresh"],
    parse: () => ({ type: "refresh" }),
  },
  {
    usage: "excuse @USER",
    who: "team lead",
    effect: "Take an absent reviewer out of the count until they vote",
    spellings: ["excuse"],
    parse: (text) => people("excuse", text),
  },
  {
    usage: "fcp record merge LINK [TEAMS]",
    who: "team lead, admin",
    effect: "Log an FCP that finished before the bot was installed",
    spellings: ["record"],
    parse: (text) => (/^merge /i.test(text) ? recordArguments(text.slice("merge ".length)) : undefined),
  },
  {
    usage: "fcp adopt [TEAMS]",
    who: "team lead, admin",
    effect: "Take over an FCP that rfcbot is running here",
    spellings: ["adopt"],
    parse: (text) => ({ type: "adopt", teams: teamList(text) }),
  },
  {
    usage: "second",
    who: "member of the MCP team",
    effect: "Second a major change proposal",
    spellings: ["second", "seconded"],
    parse: () => ({ type: "second" }),
  },
];

const ASKING: CommandSpec[] = [
  {
    usage: "poll [TEAMS] QUESTION",
    who: "member",
    effect: "Post a checklist that blocks nothing",
    spellings: [
      ...["poll", "ask", "inquire", "survey"].flatMap(forms),
      ...["query", "queried", "querying", "queries", "quiz", "quizzed", "quizzing", "quizzes"],
    ],
    parse: (text) => (text ? { type: "poll", text } : undefined),
  },
  {
    usage: "f? @USER",
    who: "member",
    effect: "Ask someone for feedback",
    spellings: ["f?"],
    parse: (text) => people("feedback", text),
  },
  {
    usage: "label +ADD -REMOVE",
    who: "member, triager; anyone for some labels",
    effect: "Change labels",
    spellings: ["label", "labels", "modify labels", "modify label"],
    parse: labelArguments,
  },
  {
    usage: "status",
    who: "anyone",
    effect: "Say what is awaited",
    spellings: ["status"],
    parse: () => ({ type: "status" }),
  },
  {
    usage: "help",
    who: "anyone",
    effect: "List the commands",
    spellings: ["help"],
    parse: () => ({ type: "help" }),
  },
];

const BREAKING: CommandSpec[] = [
  {
    usage: "breaking [NAME] [as warning|error] [for MILESTONE]",
    who: "member",
    effect: "Declare a breaking change and open its tracking issue",
    spellings: ["breaking"],
    parse: breakingArguments,
  },
  {
    usage: "not breaking",
    who: "member",
    effect: "Dismiss a breaking change",
    spellings: ["not breaking"],
    parse: () => ({ type: "not-breaking" }),
  },
  {
    usage: "impact N [LINK]",
    who: "member",
    effect: "Report how many projects break",
    spellings: ["impact"],
    parse: impactArguments,
  },
  {
    usage: "notified",
    who: "member",
    effect: "Record that the affected projects were told",
    spellings: ["notified"],
    parse: () => ({ type: "notified" }),
  },
  propose("exempt", ["exempt"], "Propose to skip the warning period"),
  {
    usage: "nominate",
    who: "member",
    effect: "Put a ripe warning up for decision this cycle",
    spellings: ["nominate"],
    parse: () => ({ type: "nominate" }),
  },
  propose("convert", ["convert"], "Propose to make the warning an error"),
  propose("revert", ["revert"], "Propose to remove the warning"),
  propose("defer", ["defer"], "Propose to keep the warning for another cycle"),
  {
    usage: "cycle review",
    who: "member",
    effect: "Open or redraw this cycle's review",
    spellings: ["cycle review"],
    parse: () => ({ type: "cycle-review" }),
  },
];

const FEATURES: CommandSpec[] = [
  {
    usage: "track [NAME]",
    who: "member",
    effect: "Open a feature's tracking issue",
    spellings: ["track"],
    parse: (text) => (text ? named(text, (name) => ({ type: "track", name })) : { type: "track" }),
  },
  {
    usage: "snooze DURATION",
    who: "member, assignee",
    effect: "Move the next stabilization reminder",
    spellings: ["snooze"],
    parse: snoozeArguments,
  },
  {
    usage: "diff reviewed",
    who: "member",
    effect: "Vouch for a diff too large for the bot to read",
    spellings: ["diff reviewed"],
    parse: () => ({ type: "diff-reviewed" }),
  },
  {
    usage: "ping-goals DAYS",
    who: "member",
    effect: "Ask for goal updates, sparing those who posted within DAYS",
    spellings: ["ping-goals"],
    parse: (text) => {
      const days = /^\d{1,4}(?=d?\b)/.exec(text)?.[0];
      return days === undefined ? undefined : { type: "ping-goals", days: Number(days) };
    },
  },
];

/** The one table behind the parser, `help` and docs/commands.md. */
export const COMMAND_GROUPS: Record<string, CommandSpec[]> = {
  Deciding: DECIDING,
  "Asking and labelling": ASKING,
  "Breaking changes": BREAKING,
  "Features and goals": FEATURES,
};
