import { proposalName, theTeams } from "../../messages/terms.js";
import { formatTime } from "../../text/duration.js";
import type { ProposalView } from "../views/proposal.js";
import { LOCKED } from "../wording.js";
import { threadLine } from "./parts.js";

export const proposalLine = ({ thread, url, disposition }: ProposalView): string =>
  `${threadLine(thread, url)}: ${proposalName(disposition)}`;

/** A proposal that has its quorum. */
export function periodLine(proposal: ProposalView): string {
  const { teams, ends_at } = proposal;
  const end = ends_at ? `Ends ${formatTime(ends_at.getTime())}.` : LOCKED;
  return `${proposalLine(proposal)}, before ${theTeams(teams)}. ${end}`;
}
