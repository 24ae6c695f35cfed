import type { FeedbackRequest } from "../../rules/model/proposal.js";
import { liveProposal, openConcerns, withStance } from "../../rules/policy/standing.js";
import type { List } from "../../store/listing.js";
import type { Listed, Reader } from "../../store/listing-reads.js";
import { sameName } from "../../text/names.js";
import type { Paging } from "../parameters.js";
import { commentUrl, threadSummary } from "./links.js";
import { readPage } from "./page.js";
import { concernView, listedProposal, proposalView } from "./proposal.js";

function blockView({ repo, state }: Listed, login: string) {
  const thread = threadSummary(repo, state);
  const live = liveProposal(state);
  return {
    thread,
    concerns: openConcerns(state.concerns)
      .filter(({ author }) => sameName(author.login, login))
      .map((concern) => concernView(thread.url, concern)),
    holding: live !== undefined && withStance(live, "holding").some((who) => sameName(who.login, login)),
    proposal: live ? proposalView(repo, state, live) : null,
  };
}

export const feedbackView = (thread: string, { from, by, at, url }: FeedbackRequest) => ({
  from: from.login,
  asked_by: by,
  asked_at: new Date(at),
  url: commentUrl(thread, url),
});

export async function personView(reader: Reader, login: string, paging: Paging) {
  const read = <T>(list: List, view: (listed: Listed) => T[]) =>
    readPage(reader, { lists: [list], subject: login }, paging, view);
  return {
    login,
    needs_review: await read("review", listedProposal),
    blocking: await read("blocking", (listed) => [blockView(listed, login)]),
    feedback: await read("feedback", ({ repo, state }) => {
      const thread = threadSummary(repo, state);
      return state.feedback
        .filter(({ from }) => sameName(from.login, login))
        .map((request) => ({ thread, ...feedbackView(thread.url, request) }));
    }),
  };
}

export type PersonView = Awaited<ReturnType<typeof personView>>;
