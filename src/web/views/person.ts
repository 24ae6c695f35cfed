import type { FeedbackRequest } from "../../rules/model/proposal.js";
import { holdersOf, liveProposal, openConcerns } from "../../rules/policy/standing.js";
import type { List } from "../../store/listing.js";
import type { Listed } from "../../store/listing-reads.js";
import { sameName } from "../../text/names.js";
import type { Paging } from "../parameters.js";
import type { Visit } from "../visit.js";
import { commentUrl, threadSummary } from "./links.js";
import { readPage } from "./page.js";
import { concernView, listedProposal, proposalView } from "./proposal.js";

function blockView(listed: Listed, login: string, now: number) {
  const { repo, state } = listed;
  const thread = threadSummary(repo, state);
  const live = liveProposal(state);
  return {
    thread,
    concerns: openConcerns(state.concerns)
      .filter(({ author }) => sameName(author.login, login))
      .map((concern) => concernView(thread.url, concern)),
    holding: live !== undefined && holdersOf(live).some((who) => sameName(who.login, login)),
    proposal: live ? proposalView(listed, live, now) : null,
  };
}

export const feedbackView = (thread: string, { from, by, at, url }: FeedbackRequest) => ({
  from: from.login,
  asked_by: by,
  asked_at: new Date(at),
  url: commentUrl(thread, url),
});

export async function personView(visit: Visit, login: string, paging: Paging) {
  const read = <T>(list: List, view: (listed: Listed, visit: Visit) => T[]) =>
    readPage(visit, { lists: [list], subject: login }, paging, view);
  return {
    login,
    needs_review: await read("review", listedProposal),
    blocking: await read("blocking", (listed) => [blockView(listed, login, visit.now)]),
    feedback: await read("feedback", ({ repo, state }) => {
      const thread = threadSummary(repo, state);
      return state.feedback
        .filter(({ from }) => sameName(from.login, login))
        .map((request) => ({ thread, ...feedbackView(thread.url, request) }));
    }),
  };
}

export type PersonView = Awaited<ReturnType<typeof personView>>;
