import { sameName } from "../../../text/names.js";
import type { Refusal } from "../../model/command.js";
import type { FcpDisposition } from "../../model/proposal.js";
import { holdersOf, openConcerns } from "../../policy/standing.js";
import { adopt, recordPastFcp } from "../../proposal/history.js";
import { awaitsSecond, second } from "../../proposal/mcp.js";
import { addTeams, cancel, propose, refresh } from "../../proposal/propose.js";
import { excuse, vote } from "../../proposal/votes.js";
import { named, people, recordArguments, teamList } from "../arguments.js";
import { raiseOrResolve, resolveUnlessAsking } from "../concern-names.js";
import type { CommandRow } from "../row.js";
import { contested, forms, row } from "../row.js";

const NO_PROPOSAL: Refusal["reason"][] = ["no-proposal", "already-finished"];

/** `[TEAMS] [as PROFILE]`, in either order. */
function teamsAndProfile(text: string): { teams: string[]; profile?: string } {
  const words = teamList(text);
  const index = words.findIndex((word) => sameName(word, "as"));
  const profile = index < 0 ? undefined : words[index + 1]?.replaceAll("`", "");
  return profile ? { teams: words.toSpliced(index, 2), profile } : { teams: words };
}

export const proposing = (
  disposition: FcpDisposition,
  spellings: string[],
  effect: string,
  fits: CommandRow["fits"] = ({ isOpen, checklist, state }) => isOpen && !checklist && !state.change,
): CommandRow =>
  row({
    type: "propose",
    usage: `fcp ${disposition} [TEAMS]${disposition === "merge" ? " [as PROFILE]" : ""}`,
    who: "member",
    effect,
    fits,
    ...contested(...spellings),
    parse: (text) => ({ type: "propose", disposition, ...teamsAndProfile(text) }),
    run: propose,
    readsConfigAnew: true,
    mayBeEarly: ["already-live", "not-breaking"],
  });

export const DECIDING: CommandRow[] = [
  proposing("merge", forms("merge"), "Propose to accept this"),
  proposing("close", forms("close"), "Propose to reject this"),
  proposing("postpone", forms("postpone"), "Propose to put this off"),
  row({
    type: "reviewed",
    usage: "reviewed",
    who: { ruleAllows: "reviewer" },
    effect: "Approve; the same as ticking your box",
    fits: ({ checklist }) => checklist,
    spellings: ["reviewed", "review", "reviewing", "reviews"],
    contested: ["review", "reviewing", "reviews"],
    parse: () => ({ type: "reviewed" }),
    run: (turn, act) => vote(turn, act, "reviewed"),
    mayBeEarly: NO_PROPOSAL,
  }),
  row({
    type: "unreviewed",
    usage: "unreviewed",
    who: { ruleAllows: "reviewer" },
    effect: "Withdraw your approval",
    fits: ({ checklist }) => checklist,
    spellings: ["unreviewed", "unreview"],
    parse: () => ({ type: "unreviewed" }),
    run: (turn, act) => vote(turn, act, "unreviewed"),
    harmless: true,
    mayBeEarly: NO_PROPOSAL,
  }),
  row({
    type: "abstain",
    usage: "abstain",
    who: { ruleAllows: "reviewer" },
    effect: "Leave the count",
    fits: ({ checklist }) => checklist,
    spellings: ["abstain"],
    parse: () => ({ type: "abstain" }),
    run: (turn, act) => vote(turn, act, "abstain"),
    mayBeEarly: NO_PROPOSAL,
  }),
  row({
    type: "hold",
    usage: "hold",
    who: { ruleAllows: "reviewer" },
    effect: "Withdraw your approval and block, without naming a concern",
    fits: ({ live }) => live,
    ...contested("hold"),
    parse: () => ({ type: "hold" }),
    run: (turn, act) => vote(turn, act, "hold"),
    harmless: true,
    mayBeEarly: NO_PROPOSAL,
  }),
  row({
    type: "unhold",
    usage: "unhold",
    who: { ruleAllows: "reviewer" },
    effect: "Lift your hold",
    fits: ({ live }) => live && holdersOf(live).length > 0,
    ...contested("unhold"),
    parse: () => ({ type: "unhold" }),
    run: (turn, act) => vote(turn, act, "unhold"),
    mayBeEarly: [...NO_PROPOSAL, "not-holding"],
  }),
  row({
    type: "concern",
    usage: "concern NAME",
    who: { ruleAllows: "reviewer, advisor; any member before a proposal" },
    effect: "Block until it is resolved",
    fits: ({ isOpen }) => isOpen,
    spellings: forms("concern"),
    parse: (text) => named(text, (name) => ({ type: "concern", name })),
    freeText: true,
    run: (turn, act, { name }) => raiseOrResolve(turn, act, name),
    harmless: true,
    mayBeEarly: ["already-finished"],
  }),
  row({
    type: "resolve",
    usage: "resolve NAME",
    who: { ruleAllows: "its author, team lead" },
    effect: "Lift a concern",
    fits: ({ state }) => openConcerns(state.concerns).length > 0,
    spellings: forms("resolve"),
    parse: (text) => named(text, (name) => ({ type: "resolve", name })),
    freeText: true,
    run: (turn, act, { name }) => resolveUnlessAsking(turn, act, name),
    mayBeEarly: ["unknown-concern"],
  }),
  row({
    type: "cancel",
    usage: "fcp cancel",
    who: { ruleAllows: "reviewer, proposer" },
    effect: "End the proposal",
    fits: ({ live }) => live,
    ...contested(...forms("cancel"), "cancelled", "cancelling"),
    parse: () => ({ type: "cancel" }),
    run: cancel,
    mayBeEarly: NO_PROPOSAL,
  }),
  row({
    type: "add-team",
    usage: "fcp add TEAM",
    who: { ruleAllows: "reviewer" },
    effect: "Add a deciding team",
    fits: ({ checklist, config }) => checklist && Object.keys(config.teams).length > 1,
    spellings: ["add"],
    parse: (text) => (teamList(text).length > 0 ? { type: "add-team", teams: teamList(text) } : undefined),
    run: (turn, act, { teams }) => addTeams(turn, act, teams),
    readsConfigAnew: true,
    mayBeEarly: NO_PROPOSAL,
  }),
  row({
    type: "refresh",
    usage: "refresh",
    who: { ruleAllows: "member" },
    effect: "Re-read the rosters and redraw",
    spellings: ["refresh"],
    parse: () => ({ type: "refresh" }),
    run: refresh,
    harmless: true,
    readsConfigAnew: true,
  }),
  row({
    type: "excuse",
    usage: "excuse @USER",
    who: { ruleAllows: "team lead" },
    effect: "Take an absent reviewer out of the count until they vote",
    fits: ({ checklist }) => checklist?.teams.some(({ leads }) => leads.length > 0),
    spellings: ["excuse"],
    parse: (text) => people("excuse", text),
    run: (turn, act, { logins }) => excuse(turn, act, logins),
    mayBeEarly: NO_PROPOSAL,
  }),
  row({
    type: "record",
    usage: "fcp record merge LINK [TEAMS]",
    who: { ruleAllows: "team lead, admin" },
    effect: "Log an FCP that finished before the bot was installed",
    spellings: ["record"],
    parse: (text) => (/^merge /i.test(text) ? recordArguments(text.slice("merge ".length)) : undefined),
    run: (turn, act, { link, teams }) => recordPastFcp(turn, act, link, teams),
    readsConfigAnew: true,
    mayBeEarly: ["already-live"],
  }),
  row({
    type: "adopt",
    usage: "fcp adopt [TEAMS]",
    who: { ruleAllows: "team lead, admin" },
    effect: "Take over an FCP that rfcbot is running here",
    spellings: ["adopt"],
    parse: (text) => ({ type: "adopt", teams: teamList(text) }),
    run: (turn, act, { teams }) => adopt(turn, act, teams),
    readsConfigAnew: true,
    mayBeEarly: ["already-live"],
  }),
  row({
    type: "second",
    usage: "second",
    who: { ruleAllows: "member of the MCP team" },
    effect: "Second a major change proposal",
    fits: ({ state, config }) => awaitsSecond(state, config),
    spellings: ["second", "seconded"],
    parse: () => ({ type: "second" }),
    run: second,
    readsConfigAnew: true,
    mayBeEarly: ["already-live"],
  }),
];
