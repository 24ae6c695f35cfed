import { PROCEDURE_KEY, pollKey, statusKey, type ThreadState } from "../model/state.js";
import { isLive, isMcp } from "../policy/standing.js";

/** The comments that the bot keeps current on a thread. A second has none: it asks for no checklist. */
export const stickyKeys = ({ proposals, polls, procedure }: ThreadState): string[] => [
  ...(procedure?.shown ? [PROCEDURE_KEY] : []),
  ...proposals.filter((proposal) => !isMcp(proposal) && !proposal.statusDeleted).map(statusKey),
  ...polls.map(pollKey),
];

/** It was deleted, so it is posted again; unless its proposal has ended, and it would only notify everyone anew. */
export function forgetSticky(state: ThreadState, key: string): void {
  delete state.boards[key];
  const proposal = state.proposals.find((candidate) => statusKey(candidate) === key);
  if (proposal && !isLive(proposal)) proposal.statusDeleted = true;
}
