import { settleChange } from "../breaking/change.js";
import { requestIssue } from "../issues.js";
import type { Proposal } from "../model/proposal.js";
import { isDetermination, isRejection, meets, standardFor } from "../policy/decisions.js";
import { judgeNeed, labelNeed } from "../policy/needs.js";
import { isMcp } from "../policy/standing.js";
import { hasBotLabel, setBotLabel } from "../thread-labels.js";
import { announce, perform, type Turn, tellThread } from "../turn.js";
import { isAcceptedMcp } from "./mcp.js";

/** Whether this decides on a major change: a second, or an FCP by the team that seconds. */
const decidesMajorChange = (turn: Turn, proposal: Proposal): boolean =>
  isMcp(proposal) ||
  (turn.state.mcpIntroduced === true &&
    hasBotLabel(turn, "major-change") &&
    meets(proposal, standardFor(turn, "mcp")));

/** Everything that follows from a finish. */
export function carryOut(turn: Turn, proposal: Proposal): void {
  const { disposition, settings } = proposal;
  const { mcp } = turn.config;
  const isMajorChange = decidesMajorChange(turn, proposal);
  const accepted = isMajorChange && isAcceptedMcp(turn);
  const closes = accepted ? mcp?.close === true : settings.close.some((closing) => closing === disposition);

  announce(turn, { kind: "finished", proposal: proposal.id, closes });
  if (!isMcp(proposal)) setBotLabel(turn, "to-announce", true);
  const need = labelNeed(turn);
  if (disposition === "merge")
    setBotLabel(
      turn,
      "needs-fcp",
      need !== undefined && Boolean(turn.state.thread.pull) && !judgeNeed(turn, need).approval,
    );
  if (isDetermination(disposition)) settleChange(turn, disposition);
  if (turn.state.change) tellThread(turn, turn.state.change.source, { type: "changed" });
  if (turn.state.mcpIntroduced && isRejection(proposal)) setBotLabel(turn, "major-change-accepted", false);
  if (accepted) {
    setBotLabel(turn, "major-change-accepted", true);
    if (mcp?.tracking) requestIssue(turn, "mcp", { kind: "mcp", name: turn.state.thread.title, labels: [] });
  }
  if (closes) perform(turn, { type: "close", completed: accepted });
}
