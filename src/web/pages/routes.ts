import { Hono } from "hono";
import { REPO_ROUTE, THREAD_ROUTE } from "../parameters.js";
import { answerWithThread } from "../views/thread.js";
import { type Env, hrefFor } from "../visit.js";
import { overviewPage } from "./overview.js";
import { peoplePage, personPage } from "./person.js";
import { repoPage, reposPage } from "./repo.js";
import { reports } from "./reports.js";
import { searchPage } from "./search.js";
import { threadPage } from "./thread.js";

export const pages = new Hono<Env>()
  .get("/", overviewPage)
  .get("/search", searchPage)
  .get("/people", peoplePage)
  .get("/fcp", (context) => {
    const login = context.req.query("login")?.trim().replace(/^@/, "");
    return context.redirect(hrefFor(context.var.visit, login ? `/fcp/${encodeURIComponent(login)}` : "/"));
  })
  .get("/fcp/:login", (context) => personPage(context, context.req.param("login").replace(/^@/, "")))
  .route("/", reports)
  .get("/repos", reposPage)
  .get(REPO_ROUTE, repoPage)
  .get(THREAD_ROUTE, (context) => answerWithThread(context, "", (view) => threadPage(context, view)));
