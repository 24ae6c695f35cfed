import { type Context, Hono } from "hono";
import { STAGES } from "../store/listing.js";
import { listRepos } from "../store/listing-reads.js";
import {
  choiceIn,
  filterIn,
  pagingIn,
  REPO_ROUTE,
  repoIn,
  THREAD_ROUTE,
  wholeNumber,
  wordsSought,
} from "./parameters.js";
import { filtered, readPage } from "./views/page.js";
import { personView } from "./views/person.js";
import { listedPoll, listedProposal } from "./views/proposal.js";
import { repoSummary, repoView } from "./views/repo.js";
import { listedThread } from "./views/search.js";
import { answerWithThread } from "./views/thread.js";
import { absoluteUrl, type Env } from "./visit.js";

export const API = "/api/v1";

const paging = (context: Context<Env>) => pagingIn(context, wholeNumber(context, "per_page", 50, 100));

export const api = new Hono<Env>()
  .get("/", (context) => {
    const base = absoluteUrl(context.var.visit, API);
    return context.json({
      proposals: `${base}/proposals{?state,repo,team,page,per_page}`,
      polls: `${base}/polls{?repo,team,page,per_page}`,
      search: `${base}/search{?q,repo,page,per_page}`,
      person: `${base}/people/{login}{?page,per_page}`,
      repositories: `${base}/repos`,
      repository: `${base}/repos/{owner}/{name}{?page,per_page}`,
      thread: `${base}/repos/{owner}/{name}/{number}`,
    });
  })
  .get("/proposals", async (context) => {
    const stage = choiceIn(context, "state", STAGES);
    const selection = filtered(await filterIn(context), ...(stage ? [stage] : STAGES));
    return context.json(await readPage(context.var.visit, selection, paging(context), listedProposal));
  })
  .get("/polls", async (context) => {
    const selection = filtered(await filterIn(context), "poll");
    return context.json(await readPage(context.var.visit, selection, paging(context), listedPoll));
  })
  .get("/search", async (context) => {
    const { repo } = await filterIn(context);
    const selection = { ...filtered({ repo }, "thread"), words: wordsSought(context) };
    return context.json(await readPage(context.var.visit, selection, paging(context), listedThread));
  })
  .get("/people/:login", async (context) =>
    context.json(await personView(context.var.visit, context.req.param("login"), paging(context))),
  )
  .get("/repos", async (context) =>
    context.json({ items: (await listRepos(context.var.visit)).map(repoSummary) }),
  )
  .get(REPO_ROUTE, async (context) =>
    context.json(await repoView(context.var.visit, await repoIn(context), paging(context))),
  )
  .get(THREAD_ROUTE, (context) => answerWithThread(context, API, (view) => context.json(view)));
