import type { Blockers } from "../model/effects.js";
import type { Proposal } from "../model/proposal.js";
import { judgeNeed, labelNeed } from "../policy/needs.js";
import { setBotLabel } from "../thread-labels.js";
import { announce, hasCome, record, type Turn, wakeAt } from "../turn.js";
import { endProposal } from "./phases.js";

/** Tells whether it has ended, for want of approvals. */
export function expireWhenDue(turn: Turn, proposal: Proposal, { shortOfQuorum }: Blockers): boolean {
  const { expire } = proposal.settings;
  proposal.shortSince = expire && shortOfQuorum ? (proposal.shortSince ?? turn.now) : undefined;
  if (!expire || proposal.shortSince === undefined || !hasCome(turn, proposal.shortSince + expire))
    return false;
  if (!turn.upToDate) {
    wakeAt(turn, turn.now);
    return false;
  }
  endProposal(turn, proposal, "expired");
  const need = labelNeed(turn);
  if (need && !judgeNeed(turn, need).approval) setBotLabel(turn, "needs-fcp", true);
  announce(turn, { kind: "expired", proposal: proposal.id });
  record(turn, "expired", undefined, proposal.disposition);
  return true;
}
