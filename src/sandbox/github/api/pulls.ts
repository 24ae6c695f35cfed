import { changedFileJson } from "../json/files.js";
import { commitJson } from "../json/git.js";
import { briefPullJson, commentsOf, pullJson } from "../json/threads.js";
import type { Pull, Thread } from "../model.js";
import { found, Refusal } from "../refusal.js";
import { listComments, listSorted } from "./comments.js";
import { type Call, permit, routes, threadOf } from "./context.js";
import { updateThread } from "./issues.js";
import { listJson, threadsAsAsked } from "./lists.js";

function pullRequestOf(c: Call): [Thread, Pull] {
  const thread = threadOf(c);
  return [thread, found(thread.pull)];
}

export const pullRoutes = routes()
  .get("/pulls", (c) => {
    permit(c, "pull_requests");
    const base = c.req.query("base");
    const threads = c.var.repo.threads.filter(({ pull }) => pull && (!base || pull.base === base));
    return listJson(c, threadsAsAsked(c, threads), (thread) =>
      briefPullJson(c.var.hub, thread, found(thread.pull)),
    );
  })
  .get("/pulls/:number{\\d+}", (c) => c.json(pullJson(c.var.hub, ...pullRequestOf(c))))
  .patch("/pulls/:number{\\d+}", async (c) => {
    const [thread, pull] = pullRequestOf(c);
    return c.json(pullJson(c.var.hub, await updateThread(c, thread), pull));
  })
  .get("/pulls/:number{\\d+}/files", (c) => {
    const [{ repo }, { head, diffFails }] = pullRequestOf(c);
    if (diffFails) throw new Refusal(diffFails, "Sorry, this diff is taking too long to generate.");
    return listJson(c, head.proposed?.files.slice(0, 3000) ?? [], (file) =>
      changedFileJson(c.var.hub, repo, file),
    );
  })
  .get("/pulls/:number{\\d+}/commits", (c) => {
    const [{ repo }, { commits }] = pullRequestOf(c);
    return listJson(c, commits.slice(0, 250), (commit) => commitJson(c.var.hub, repo, commit));
  })
  .get("/pulls/:number{\\d+}/reviews", (c) => listComments(c, commentsOf(pullRequestOf(c)[0], "review")))
  .get("/pulls/:number{\\d+}/comments", (c) =>
    listSorted(c, commentsOf(pullRequestOf(c)[0], "review-comment")),
  );
