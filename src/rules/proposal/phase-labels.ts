import type { Config } from "../../config/schema.js";
import { hasName } from "../../text/names.js";
import { phaseLabel, proposalLabels } from "../known-labels.js";
import type { Disposition, Proposal, ProposalSettings } from "../model/proposal.js";
import { setLabel } from "../thread-labels.js";
import { labelName, type Turn } from "../turn.js";

export function labelsFor(
  config: Config,
  disposition: Disposition,
  close: ProposalSettings["close"],
): ProposalSettings["shownAs"] {
  if (disposition === "accept") {
    const finished = [labelName(config, "major-change-accepted")];
    return { proposed: [], running: [phaseLabel(config, "running")], finished };
  }
  const proposing = labelName(config, `disposition-${disposition}`);
  const closes = close.some((closing) => closing === disposition);
  const result = closes ? labelName(config, disposition === "close" ? "closed" : "postponed") : proposing;
  return {
    proposed: [phaseLabel(config, "proposed"), proposing],
    running: [phaseLabel(config, "running"), proposing],
    finished: [phaseLabel(config, "finished"), result],
  };
}

/** Puts on the labels of the proposal's phase, and takes off those of every other. */
export function showPhase(turn: Turn, { phase, suspended, settings: { shownAs } }: Proposal): void {
  const visible = !suspended && (phase === "proposed" || phase === "running" || phase === "finished");
  const wanted = visible ? shownAs[phase] : [];
  for (const name of [...proposalLabels(turn.config), ...Object.values(shownAs).flat()]) {
    if (!hasName(wanted, name)) setLabel(turn, name, false);
  }
  for (const name of wanted) setLabel(turn, name, true);
}

/** The repository's own additions and removals, made once on entering a phase. */
export function applyPhaseExtras(turn: Turn, { phase, disposition, settings }: Proposal): void {
  if (phase === "merged-early" || phase === "replaced" || disposition === "accept") return;
  const { add, remove } = settings.labels[phase === "expired" ? "cancelled" : phase];
  for (const name of remove) setLabel(turn, name, false);
  for (const name of add) setLabel(turn, name, true);
}
