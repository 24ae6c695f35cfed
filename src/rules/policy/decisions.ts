import type { Finding } from "../../scan/finding.js";
import { hasName } from "../../text/names.js";
import { findingKey } from "../findings.js";
import type { Disposition, Proposal } from "../model/proposal.js";
import type { ThreadState } from "../model/state.js";
import type { Turn } from "../turn.js";
import { watchThread } from "../turn.js";
import { isLive, isMcp } from "./standing.js";
import { findTeam } from "./teams.js";

export const finishedTo = ({ proposals }: { proposals: Proposal[] }, disposition: Disposition): Proposal[] =>
  proposals.filter((proposal) => proposal.phase === "finished" && proposal.disposition === disposition);

/** The decision to close or postpone that stands. An exemption settles how a change may land, not whether. */
export function rejectionOf({ proposals }: { proposals: Proposal[] }): Proposal | undefined {
  const last = proposals.findLast(
    ({ phase, disposition }) => phase === "finished" && disposition !== "exempt",
  );
  return last?.disposition === "close" || last?.disposition === "postpone" ? last : undefined;
}

export const isAccepted = (state: ThreadState): boolean =>
  finishedTo(state, "accept").length + finishedTo(state, "merge").length > 0;

export const hasFcp = ({ state }: Turn): boolean =>
  state.proposals.some((proposal) => !isMcp(proposal) && (isLive(proposal) || proposal.phase === "finished"));

export function approvals(turn: Turn, thread: { proposals: Proposal[] }): Proposal[] {
  const required = (turn.config.features?.teams ?? []).map((name) => findTeam(turn, name)?.name ?? name);
  return finishedTo(thread, "merge").filter(
    ({ teams }) => required.length === 0 || teams.some(({ name }) => hasName(required, name)),
  );
}

/**
 * An FCP on the pull request covers only what the pull request held when it finished. Findings without a name share
 * their file's key, so they are counted.
 */
export function isApprovedHere(turn: Turn, finding: Finding): boolean {
  const { findings = [], head, retargetedAt = 0 } = turn.state.diff ?? {};
  const isSame = (key: string) => key === findingKey(finding);
  const present = findings.map(findingKey).filter(isSame).length;
  return approvals(turn, turn.state).some(
    ({ ended, since }) =>
      ended &&
      (ended.findings.filter(isSame).length >= present || (ended.head === head && since > retargetedAt)),
  );
}

/** An exemption may have been decided on the pull request or on its tracking issue. */
export function isExempt(turn: Turn): boolean {
  const { state } = turn;
  if (finishedTo(state, "exempt").length > 0) return true;
  const issue = state.issues.breaking && watchThread(turn, state.issues.breaking.number);
  return issue ? finishedTo(issue, "exempt").length > 0 : false;
}
