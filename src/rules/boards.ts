import { PROCEDURE_BOARD, pollBoard, statusBoard, type ThreadState } from "./model/state.js";
import { isMcp } from "./proposal/standing.js";

/** The comments that the bot keeps current on a thread. A second has none: it asks for no checklist. */
export const boardKeys = ({ proposals, polls, procedure }: ThreadState): string[] => [
  ...(procedure?.shown ? [PROCEDURE_BOARD] : []),
  ...proposals.filter((proposal) => !isMcp(proposal)).map(statusBoard),
  ...polls.map(pollBoard),
];
