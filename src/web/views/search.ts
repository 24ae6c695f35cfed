import type { Listed } from "../../store/listing-reads.js";
import type { Visit } from "../visit.js";
import { threadSummary } from "./links.js";
import { proposalView } from "./proposal.js";

/** A thread that search found, with its latest proposal. */
export function listedThread(listed: Listed, { now }: Visit) {
  const proposal = listed.state.proposals.at(-1);
  const thread = threadSummary(listed.repo, listed.state);
  return [{ thread, proposal: proposal ? proposalView(listed, proposal, now) : null }];
}

export type FoundView = ReturnType<typeof listedThread>[number];
