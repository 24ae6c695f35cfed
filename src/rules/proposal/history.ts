import { hasName, sameName } from "../../text/names.js";
import type { Refusal } from "../model/command.js";
import type { LogAction } from "../model/effects.js";
import { type Member, samePerson, type Team } from "../model/people.js";
import type { Proposal } from "../model/proposal.js";
import type { Act } from "../model/thread.js";
import {
  checkLeadOfAll,
  checkLeadOfAny,
  isOnTeams,
  objectingTeams,
  teamsLedBy,
} from "../policy/authority.js";
import { contentsOf } from "../policy/coverage.js";
import { rejections } from "../policy/decisions.js";
import { blockersOf, isObjectedTo, reviewersOf } from "../policy/standing.js";
import { checkReadable, checkRosters, chooseTeams, labelledTeams } from "../policy/teams.js";
import { isOpen, record, type Turn } from "../turn.js";
import { findConcern } from "./concerns.js";
import { showPhase } from "./phase-labels.js";
import { endProposal, enterPhase, openProposal } from "./phases.js";
import { checkReplacing, checkRoomForProposal, describeProposal } from "./propose.js";
import { type RfcbotFcp, readRfcbotFcp } from "./rfcbot.js";

/** The teams named; else those whose label is on the thread; else the one that this person leads. */
function meantTeams(turn: Turn, act: Act, names: string[], usage: string): Team[] | Refusal {
  const refusal = checkLeadOfAny(turn, turn.lookup.teams(), act.by) ?? checkRoomForProposal(turn);
  if (refusal) return refusal;
  const [led, labelled] = [teamsLedBy(turn.lookup.teams(), act.by), labelledTeams(turn)];
  const implied = labelled.length > 0 || led.length !== 1 ? labelled : led;
  return chooseTeams(turn, names.length > 0 ? names : implied.map(({ name }) => name), usage);
}

export function recordPastFcp(turn: Turn, act: Act, link: string, names: string[]): Refusal | undefined {
  const teams = meantTeams(turn, act, names, "fcp record merge LINK TEAMS");
  if (!Array.isArray(teams)) return teams;
  const refusal = checkLeadOfAll(turn, teams, act.by) ?? checkReplacing(turn, teams);
  if (refusal) return refusal;
  const proposal = openProposal(turn, act, "merge", teams);
  proposal.origin = { kind: "recorded", by: act.by.login, url: link };
  endProposal(turn, proposal, "finished", act.by.login);
  // It is older than what the bot ran, so the labels go on showing that.
  const rejection = rejections(turn.state).at(-1);
  if (rejection) showPhase(turn, rejection.proposal);
  record(turn, "recorded", act, `${describeProposal(proposal)}: ${link}`);
  return undefined;
}

/** Adds the teams that plainly have boxes on rfcbot's checklist, and asks about those that may have. */
function teamsWithBoxes(turn: Turn, meant: Team[], fcp: RfcbotFcp, wereNamed: boolean): Team[] | Refusal {
  const boxesOf = ({ members }: Team) => members.filter(({ login }) => hasName(fcp.boxes, login));
  const hasMoreThan = (teams: Team[]) => (team: Team) =>
    boxesOf(team).some((member) => !isOnTeams(teams, member));
  const all = turn.lookup.teams();
  const teams = [
    ...meant,
    ...all.filter(hasMoreThan(meant)).filter((team) => boxesOf(team).length * 2 > team.members.length),
  ];
  const doubtful = wereNamed ? [] : all.filter(hasMoreThan(teams));
  if (doubtful.length === 0) return checkReadable(wereNamed ? [] : all) ?? checkRosters(teams) ?? teams;
  return {
    reason: "which-team",
    teams: [...teams, ...doubtful].map(({ name }) => name),
    usage: "fcp adopt TEAMS",
  };
}

/** rfcbot tells names apart that are the same here, so a later one is numbered. */
function freeName(turn: Turn, name: string): string {
  let candidate = name;
  for (let number = 2; findConcern(turn, candidate); number++) candidate = `${name} (${number})`;
  return candidate;
}

function importState(turn: Turn, act: Act, proposal: Proposal, fcp: RfcbotFcp): void {
  const imported = (action: LogAction, actor: Member | undefined, detail?: string, url = fcp.url) =>
    turn.log.push({ at: turn.now, action, actor, detail, url, imported: true });
  imported("proposed", proposal.proposer, describeProposal(proposal));

  for (const who of reviewersOf(proposal.teams).filter(({ login }) => hasName(fcp.ticked, login))) {
    proposal.votes.push({ who, stance: "approved", at: act.at });
    imported("approved", who);
  }

  const heard = [...turn.state.concerns];
  for (const { name: written, url, resolved, author = act.by } of fcp.concerns) {
    // The bot may have heard the same command as rfcbot.
    const known = findConcern(turn, written);
    if (known && (resolved || (heard.includes(known) && !known.resolved && samePerson(known.author, author))))
      continue;
    const name = freeName(turn, written);
    const at = fcp.proposedAt;
    turn.state.concerns.push({
      name,
      author,
      raised: { at, url },
      teams: objectingTeams(turn, { by: author, at }),
      resolved: resolved ? { at, url, by: author.login } : undefined,
    });
    imported(resolved ? "concern-resolved" : "concern-raised", author, name, url);
  }

  const blockers = blockersOf(proposal, turn.state.concerns);
  if (fcp.startedAt === undefined || blockers.shortOfQuorum || isObjectedTo(blockers)) return;
  enterPhase(turn, proposal, "running");
  proposal.since = fcp.startedAt;
  proposal.periodEndsAt = fcp.startedAt + proposal.settings.length;
  proposal.held = { ...contentsOf(turn), firstHead: turn.state.thread.pull?.head };
  imported("started", undefined);
}

export function adopt(turn: Turn, act: Act, names: string[]): Refusal | undefined {
  const meant = meantTeams(turn, act, names, "fcp adopt TEAMS");
  if (!Array.isArray(meant)) return meant;
  if (!isOpen(turn)) return { reason: "thread-closed" };
  const fcp = readRfcbotFcp(turn.lookup.comments(0));
  if (!fcp || turn.state.proposals.some(({ origin }) => origin?.url === fcp.url))
    return { reason: "nothing-to-adopt" };
  const teams = teamsWithBoxes(turn, meant, fcp, names.length > 0);
  if (!Array.isArray(teams)) return teams;
  const refusal = checkLeadOfAny(turn, teams, act.by) ?? checkReplacing(turn, teams);
  if (refusal) return refusal;

  const proposer = reviewersOf(teams).find(({ login }) => sameName(login, fcp.proposer)) ?? {
    login: fcp.proposer,
  };
  const proposal = openProposal(turn, act, fcp.disposition, teams, { proposer });
  proposal.origin = { kind: "adopted", by: act.by.login, url: fcp.url };
  turn.state.commandsFrom = act.at;
  record(turn, "adopted", act, describeProposal(proposal));
  importState(turn, act, proposal, fcp);
  return undefined;
}
