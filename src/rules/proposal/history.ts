import { hasName, sameName } from "../../text/names.js";
import type { Refusal } from "../model/command.js";
import type { LogAction } from "../model/effects.js";
import type { Member, Team } from "../model/people.js";
import type { Proposal } from "../model/proposal.js";
import type { Act } from "../model/thread.js";
import { checkVoucher, teamsLedBy } from "../policy/authority.js";
import { blockersOf, isObjectedTo, reviewersOf } from "../policy/standing.js";
import { chooseTeams, labelledTeams } from "../policy/teams.js";
import { isOpen, record, type Turn } from "../turn.js";
import { findConcern } from "./concerns.js";
import { endProposal, enterPhase, openProposal } from "./phases.js";
import { checkRoomForProposal, describeProposal } from "./propose.js";
import { type RfcbotFcp, readRfcbotFcp } from "./rfcbot.js";

/** The teams that an admin, or a lead of one of them, vouches for. */
function vouchedTeams(turn: Turn, act: Act, names: string[], usage: string): Team[] | Refusal {
  const refusal = checkVoucher(turn, turn.lookup.teams(), act.by) ?? checkRoomForProposal(turn);
  if (refusal) return refusal;
  const [led, labelled] = [teamsLedBy(turn.lookup.teams(), act.by), labelledTeams(turn)];
  const implied = labelled.length > 0 || led.length !== 1 ? labelled : led;
  const teams = chooseTeams(turn, names.length > 0 ? names : implied.map(({ name }) => name), usage);
  return Array.isArray(teams) ? (checkVoucher(turn, teams, act.by) ?? teams) : teams;
}

export function recordPastFcp(turn: Turn, act: Act, link: string, names: string[]): Refusal | undefined {
  const teams = vouchedTeams(turn, act, names, "fcp record merge LINK TEAMS");
  if (!Array.isArray(teams)) return teams;
  const proposal = openProposal(turn, act, "merge", teams);
  proposal.origin = { kind: "recorded", by: act.by.login, url: link };
  endProposal(turn, proposal, "finished", act.by.login);
  record(turn, "recorded", act, `${describeProposal(proposal)}: ${link}`);
  return undefined;
}

function importState(turn: Turn, act: Act, proposal: Proposal, fcp: RfcbotFcp): void {
  const imported = (action: LogAction, actor: Member | undefined, detail?: string, url = fcp.url) =>
    turn.log.push({ at: turn.now, action, actor, detail, url, imported: true });
  imported("proposed", proposal.proposer, describeProposal(proposal));

  for (const who of reviewersOf(proposal.teams).filter(({ login }) => hasName(fcp.ticked, login))) {
    proposal.votes.push({ who, stance: "approved", at: act.at });
    imported("approved", who);
  }

  for (const { name, url, resolved, author = act.by } of fcp.concerns) {
    if (findConcern(turn, name)) continue;
    const at = fcp.proposedAt;
    turn.state.concerns.push({
      name,
      author,
      raised: { at, url },
      resolved: resolved ? { at, url, by: author.login } : undefined,
    });
    imported(resolved ? "concern-resolved" : "concern-raised", author, name, url);
  }

  const blockers = blockersOf(proposal, turn.state.concerns);
  if (fcp.startedAt === undefined || blockers.shortOfQuorum || isObjectedTo(blockers)) return;
  enterPhase(turn, proposal, "running");
  proposal.since = fcp.startedAt;
  proposal.periodEndsAt = fcp.startedAt + proposal.settings.length;
  imported("started", undefined);
}

export function adopt(turn: Turn, act: Act, names: string[]): Refusal | undefined {
  const teams = vouchedTeams(turn, act, names, "fcp adopt TEAMS");
  if (!Array.isArray(teams)) return teams;
  if (!isOpen(turn)) return { reason: "thread-closed" };
  const fcp = readRfcbotFcp(turn.lookup.comments(0));
  if (!fcp || turn.state.proposals.some(({ origin }) => origin?.url === fcp.url))
    return { reason: "nothing-to-adopt" };

  const proposer = reviewersOf(teams).find(({ login }) => sameName(login, fcp.proposer)) ?? {
    login: fcp.proposer,
  };
  const proposal = openProposal(turn, act, fcp.disposition, teams, proposer);
  proposal.origin = { kind: "adopted", by: act.by.login, url: fcp.url };
  turn.state.commandsFrom = act.at;
  record(turn, "adopted", act, describeProposal(proposal));
  importState(turn, act, proposal, fcp);
  return undefined;
}
