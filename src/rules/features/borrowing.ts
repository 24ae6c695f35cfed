import type { Proposal } from "../model/proposal.js";
import type { Act } from "../model/thread.js";
import { isOnTeams } from "../policy/authority.js";
import { endedAt } from "../policy/decisions.js";
import { deadlineOf } from "../policy/standing.js";
import { withCurrentRosters } from "../policy/teams.js";
import { isFeatureLabel, SUBJECT } from "../tags.js";
import type { Turn } from "../turn.js";

const approving = ({ state }: Turn): Proposal[] =>
  state.proposals.filter(
    ({ disposition, phase }) => disposition === "merge" && (phase === "finished" || phase === "running"),
  );

/** Whether it matters who put this label on the issue. */
export const mayBorrowFcp = (turn: Turn, label: string): boolean =>
  !turn.state.thread.pull && isFeatureLabel(label) && approving(turn).length > 0;

/** After the end, an `F-` label brings its feature under an FCP only if a member of the deciding team set it. */
export function noteFeatureLabel(turn: Turn, act: Act, label: string): void {
  const subject = SUBJECT.feature(label.slice("F-".length));
  for (const proposal of approving(turn)) {
    const items = (proposal.ended ?? proposal.held)?.items;
    if (!items || items.includes(subject)) continue;
    const end = proposal.ended ? endedAt(proposal) : deadlineOf(proposal);
    if (act.at < end || isOnTeams(withCurrentRosters(proposal.teams, turn.lookup.teams()), act.by))
      items.push(subject);
  }
}
