import { PROCEDURE_KEY, pollKey, statusKey } from "../rules/model/state.js";
import { withMarker } from "./markers.js";
import { procedureComment } from "./procedure/comment.js";
import { pollComment, statusComment } from "./status.js";
import type { View } from "./view.js";

function content(view: View, key: string): string {
  const { proposals, polls, procedure } = view.state;
  const proposal = proposals.find((candidate) => statusKey(candidate) === key);
  if (proposal) return statusComment(view, proposal);
  const poll = polls.find((candidate) => pollKey(candidate) === key);
  if (poll) return pollComment(poll);
  if (procedure && key === PROCEDURE_KEY) return procedureComment(view, procedure);
  throw new Error(`The thread has nothing to show as ${key}.`);
}

/** The whole text of a comment that the bot keeps current. */
export const stickyBody = (view: View, key: string): string => withMarker(content(view, key), key);
