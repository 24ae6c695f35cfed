import type { Config } from "../../config/schema.js";
import type { Refusal } from "../model/command.js";
import type { Team } from "../model/people.js";
import type { ThreadState } from "../model/state.js";
import type { Act } from "../model/thread.js";
import { checkSeconder } from "../policy/authority.js";
import { configuredStandard, isAccepted, rejections, standardFor, teamExists } from "../policy/decisions.js";
import { isMcp, liveProposal } from "../policy/standing.js";
import { chooseTeams } from "../policy/teams.js";
import { hasBotLabel, setBotLabel } from "../thread-labels.js";
import { announce, isOpen, labelName, record, type Turn } from "../turn.js";
import { openProposal } from "./phases.js";
import { putVote, voteBy } from "./votes.js";

const isMajorChange = (turn: Turn): boolean => !turn.state.thread.pull && hasBotLabel(turn, "major-change");

/** Whether this is a major change proposal that nobody has seconded, or put to the whole team. */
export const awaitsSecond = (state: ThreadState, config: Config): boolean =>
  state.mcpIntroduced === true &&
  !liveProposal(state) &&
  rejections(state).length === 0 &&
  !isAccepted(state, configuredStandard(config, "mcp"));

export const isAcceptedMcp = (turn: Turn): boolean =>
  isAccepted(turn.state, standardFor(turn, "mcp"), teamExists(turn));

export function introduceMcp(turn: Turn): void {
  const { state, config } = turn;
  if (!config.mcp || state.mcpIntroduced || !isOpen(turn) || !isMajorChange(turn)) return;
  state.mcpIntroduced = true;
  // One that was accepted before the bot came needs no explanation. On a newer one the label proves nothing.
  if (state.thread.createdAt < turn.installedAt && hasBotLabel(turn, "major-change-accepted")) return;
  const { team, length, intro } = config.mcp;
  setBotLabel(turn, "to-announce", true);
  announce(turn, { kind: "mcp-intro", team, length, intro });
  record(turn, "mcp-opened");
}

/** Anyone on the team may second, even while away, and one is enough whatever its quorum. */
export const asSeconders = ({ quorum: _, ...team }: Team): Team => ({ ...team, away: [] });

/** With no `mcp.team`, anyone on any team may second. */
function secondingTeams(turn: Turn, name: string | undefined): Team[] | Refusal {
  const teams = name === undefined ? turn.lookup.teams() : chooseTeams(turn, [name]);
  return Array.isArray(teams) ? teams.map(asSeconders) : teams;
}

export function second(turn: Turn, act: Act): Refusal | undefined {
  const { state, config } = turn;
  if (!config.mcp) return { reason: "needs-section", section: "mcp" };
  if (!isMajorChange(turn)) return { reason: "not-an-mcp", label: labelName(config, "major-change") };
  if (!isOpen(turn)) return { reason: "thread-closed" };
  const live = liveProposal(state);
  if (live && !isMcp(live)) return { reason: "already-live", disposition: live.disposition };
  const [rejection] = rejections(state, teamExists(turn));
  if (rejection) return { reason: "rejected", disposition: rejection.proposal.disposition };
  if (isAcceptedMcp(turn)) return { reason: "already-decided" };
  const teams = live?.teams ?? secondingTeams(turn, config.mcp.team);
  if (!Array.isArray(teams)) return teams;
  const refusal = checkSeconder(turn, teams, act.by);
  if (refusal) return refusal;

  const proposal = live ?? openProposal(turn, act, "accept", teams);
  if (!live) {
    const quorum = { rule: "number", approvals: 1 } as const;
    proposal.settings = {
      ...proposal.settings,
      length: config.mcp.length,
      quorum,
      count: "pooled",
      clock: "restart",
      unanimous: undefined,
      expire: undefined,
    };
  }
  if (putVote(proposal, voteBy(act, "approved"))) record(turn, "seconded", act);
  return undefined;
}
