import { stickyBody } from "../../messages/sticky-comments.js";
import type { View } from "../../messages/view.js";
import type { Member } from "../../rules/model/people.js";
import type { Proposal } from "../../rules/model/proposal.js";
import { statusKey } from "../../rules/model/state.js";
import { liveProposal, openConcerns, stanceOf, withStance } from "../../rules/policy/standing.js";
import { commentUrl, fullName, threadUrl } from "../views/links.js";

/** rfcbot writes UTC without a zone. */
const timestamp = (time: number): string => new Date(time).toISOString().slice(0, 19);

export const user = ({ id = 0, login }: Member) => ({ id, login });

/** Changes the view's own copy of the state. */
function relinkComments({ repo, state }: View, { proposed, origin }: Proposal): void {
  const thread = threadUrl(repo, state);
  const concerns = state.concerns.flatMap(({ raised, resolved }) => [raised, resolved]);
  for (const link of [proposed, origin, ...concerns, ...state.feedback]) {
    if (link) link.url = commentUrl(thread, link.url);
  }
}

/** The proposal that waits on a thread, as rfcbot would show it. It has none without a status comment. */
export function pendingFcp(view: View) {
  const { state, repo } = view;
  const { thread } = state;
  const proposal = liveProposal(state);
  const sticky = proposal && state.boards[statusKey(proposal)];
  if (!sticky || proposal.phase !== "proposed" || proposal.suspended) return undefined;
  relinkComments(view, proposal);

  const repository = fullName(repo);
  const comment = (id: number, author: number, body: string, createdAt: number, updatedAt = createdAt) => ({
    id,
    fk_issue: thread.id,
    fk_user: author,
    body,
    created_at: timestamp(createdAt),
    updated_at: timestamp(updatedAt),
    repository,
  });
  return {
    fcp: {
      id: thread.id,
      disposition: proposal.disposition,
      fcp_start: null,
      fcp_closed: false,
      fk_issue: thread.id,
      fk_initiator: proposal.proposer.id ?? 0,
      fk_initiating_comment: proposal.proposed.commentId ?? 0,
      fk_bot_tracking_comment: sticky.commentId,
    },
    reviews: withStance(proposal, "approved", "waiting", "holding").map(
      (who) => [user(who), stanceOf(proposal, who) === "approved"] as const,
    ),
    concerns: openConcerns(state.concerns).map(({ name, author, raised }) => [
      name,
      comment(raised.commentId ?? 0, author.id, "", raised.at),
      user(author),
    ]),
    issue: {
      id: thread.id,
      number: thread.number,
      title: thread.title,
      repository,
      labels: thread.labels,
      open: thread.status === "open",
      is_pull_request: thread.pull !== undefined,
      created_at: timestamp(thread.createdAt),
      updated_at: timestamp(thread.updatedAt),
      fk_user: thread.author.id,
      fk_assignee: thread.assignees[0]?.id ?? null,
      // Not stored, but triagebot's parser insists on it.
      body: "",
      locked: thread.locked === true,
    },
    status_comment: comment(
      sticky.commentId,
      0,
      stickyBody(view, statusKey(proposal)),
      sticky.createdAt,
      sticky.updatedAt,
    ),
  };
}
