import type { Hono, MiddlewareHandler } from "hono";
import { sha1 } from "../git.js";
import type { Hub } from "../hub.js";
import { repoJson } from "../json/repos.js";
import { found, Refusal } from "../refusal.js";
import { authenticate } from "./auth.js";
import { type Call, canSee, type Env, Moved, routes } from "./context.js";
import { REPO_ROUTES, ROOT_ROUTES } from "./routes.js";

const findRepo: MiddlewareHandler<Env> = async (c, next) => {
  const { hub } = c.var;
  const { owner, repo: name, repoId }: Record<string, string> = c.req.param();
  const current = repoId ? hub.repos.find(({ id }) => String(id) === repoId) : hub.repo(`${owner}/${name}`);
  const known = current ?? hub.formerNames.get(`${owner}/${name}`.toLowerCase());
  const repo = found(known && canSee(c.var, known) ? known : undefined);
  if (!current)
    throw new Moved(new URL(c.req.url).pathname.replace(/^(?:\/[^/]+){3}/, `/repositories/${repo.id}`));
  c.set("repo", repo);
  await next();
};

const repoRoutes = routes()
  .use(findRepo)
  .get("/", (c) => c.json(repoJson(c.var.hub, c.var.repo)));
for (const group of REPO_ROUTES) repoRoutes.route("/", group);

const rootRoutes = routes();
for (const group of ROOT_ROUTES) rootRoutes.route("/", group);

const conditional: MiddlewareHandler<Env> = async (c, next) => {
  await next();
  if (c.req.method !== "GET" || c.res.status !== 200) return;
  const bytes = new Uint8Array(await c.res.arrayBuffer());
  const tag = `"${sha1(bytes)}"`;
  const unchanged = c.req.header("if-none-match")?.replace(/^W\//, "") === tag;
  c.res = new Response(unchanged ? null : bytes, { status: unchanged ? 304 : 200, headers: c.res.headers });
  c.res.headers.set("etag", `W/${tag}`);
};

function answerError(error: Error, c: Call): Response {
  if (error instanceof Moved) {
    const url = c.var.hub.apiUrl + error.path + new URL(c.req.url).search;
    // A 301 would turn a write into a GET, so writes get a 307.
    return c.json({ message: error.message, url }, c.req.method === "GET" ? 301 : 307, { location: url });
  }
  if (!(error instanceof Refusal)) return c.json({ message: `The local GitHub broke: ${error.stack}` }, 500);
  const { message, errors, status } = error;
  return c.json(
    { message, errors, status: String(status), documentation_url: "https://docs.github.com/rest" },
    status,
  );
}

/** GitHub's API, as far as an App like fcpbot uses it. */
export const apiOf = (hub: Hub): Hono<Env> =>
  routes()
    .use(async (c, next) => {
      c.set("hub", hub);
      c.set("bot", { hub, account: hub.bot });
      await next();
    })
    .use(conditional, authenticate)
    .route("/", rootRoutes)
    .route("/repos/:owner/:repo", repoRoutes)
    .route("/repositories/:repoId", repoRoutes)
    .notFound((c) => answerError(new Refusal(404, "Not Found"), c))
    .onError(answerError);
