import { PROCEDURE_KEY, pollKey, statusKey, type ThreadState } from "../model/state.js";
import { isMcp } from "../policy/standing.js";

/** The comments that the bot keeps current on a thread. A second has none: it asks for no checklist. */
export const stickyKeys = ({ proposals, polls, procedure }: ThreadState): string[] => [
  ...(procedure?.shown ? [PROCEDURE_KEY] : []),
  ...proposals.filter((proposal) => !isMcp(proposal)).map(statusKey),
  ...polls.map(pollKey),
];
