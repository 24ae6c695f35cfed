import { settleChange } from "../breaking/change.js";
import { requestIssue } from "../issues.js";
import type { Proposal } from "../model/proposal.js";
import { isMcp } from "../policy/standing.js";
import { hasBotLabel, setBotLabel } from "../thread-labels.js";
import { announce, perform, type Turn } from "../turn.js";

/** A full FCP to merge accepts a major change just as a second does. */
const acceptsMajorChange = (turn: Turn, proposal: Proposal): boolean =>
  isMcp(proposal) ||
  (proposal.disposition === "merge" &&
    turn.state.mcpIntroduced === true &&
    hasBotLabel(turn, "major-change"));

/** Everything that follows from a finish. */
export function carryOut(turn: Turn, proposal: Proposal): void {
  const { disposition, settings } = proposal;
  const { mcp } = turn.config;
  const accepted = acceptsMajorChange(turn, proposal);
  const closes = accepted ? mcp?.close === true : settings.close.some((closing) => closing === disposition);

  announce(turn, { kind: "finished", proposal: proposal.id, closes });
  if (!isMcp(proposal)) setBotLabel(turn, "to-announce", true);
  if (disposition === "merge") setBotLabel(turn, "needs-fcp", false);
  if (disposition === "convert" || disposition === "revert" || disposition === "defer")
    settleChange(turn, disposition);
  if (accepted) {
    setBotLabel(turn, "major-change-accepted", true);
    if (mcp?.tracking) requestIssue(turn, "mcp", { kind: "mcp", name: turn.state.thread.title, labels: [] });
  }
  if (closes) perform(turn, { type: "close", completed: accepted });
}
