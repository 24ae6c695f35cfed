import { type Context, Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import type { Thread } from "../github/model.js";
import { found, Refusal } from "../github/refusal.js";
import { actOn, type Form, moveClock, open, publish } from "./actions.js";
import { guard } from "./guard.js";
import { ConfigPage } from "./pages/config.js";
import { ConnectPage } from "./pages/connect.js";
import { HomePage } from "./pages/home.js";
import { MissingPage } from "./pages/layout.js";
import { OpeningPage } from "./pages/opening.js";
import { ReleasesPage } from "./pages/releases.js";
import { ThreadPage } from "./pages/thread.js";
import { install, readProject } from "./project.js";
import type { Session } from "./session.js";
import { standingOf } from "./standing.js";
import { ICON, STYLE } from "./style.js";
import { draftsFor } from "./suggestions.js";

interface Host {
  /** Runs the work when no other is under way. */
  withSession(work: (session: Session) => Promise<void>): Promise<void>;
  /** Starts again with the same project, or with one of the samples. */
  reset(sample?: "library" | "language"): Promise<Session>;
}

type Env = { Variables: { session: Session; form: Form } };

const THREAD = "/:owner/:repo/:kind{issues|pull}/:number{[0-9]+}";

function threadAt({ req, var: { session } }: Context<Env>): Thread {
  const repo = session.world.github.repo(`${req.param("owner")}/${req.param("repo")}`);
  return session.world.thread(Number(req.param("number")), found(repo, "there is no such repository"));
}

/** Returns to the page that the form was on, and never to another site. */
const back = (context: Context<Env>): Response =>
  context.redirect(/^\/(?!\/)[\w./?=#-]*$/.exec(context.var.form("back"))?.[0] ?? "/", 303);

/** Answers a refusal with `page`, which still has what was typed. */
async function attempt(
  context: Context<Env>,
  action: () => Promise<Response>,
  page: () => Response | Promise<Response>,
): Promise<Response> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    context.var.session.notice = { text: error.explanation, isFault: true };
    context.status(error.status);
    return page();
  }
}

async function showThread(context: Context<Env>, draft?: string): Promise<Response> {
  const { session } = context.var;
  const thread = threadAt(context);
  const state = await standingOf(session.world, thread);
  return context.html(<ThreadPage session={session} thread={thread} state={state} draft={draft} />);
}

export function playgroundApp(host: Host): Hono<Env> {
  return new Hono<Env>()
    .route("/", guard)
    .get("/style.css", (c) => c.body(STYLE, 200, { "content-type": "text/css; charset=utf-8" }))
    .get("/icon.svg", (c) => c.body(ICON, 200, { "content-type": "image/svg+xml" }))
    .use(async (c, next) => {
      const fields = new URLSearchParams(c.req.method === "POST" ? await c.req.text() : "");
      c.set("form", (field) => fields.get(field)?.replaceAll("\r\n", "\n") ?? "");
      await host.withSession(async (session) => {
        c.set("session", session);
        await next();
        if (c.res.headers.get("content-type")?.startsWith("text/html")) session.notice = undefined;
      });
    })

    .get("/", (c) => c.html(<HomePage session={c.var.session} />))
    .get("/acme/:repo", (c) => c.redirect("/"))
    .get("/connect", (c) => c.html(<ConnectPage session={c.var.session} />))

    .get(THREAD, (c) => showThread(c))
    .post(THREAD, (c) => {
      const { session, form } = c.var;
      const thread = threadAt(c);
      return attempt(
        c,
        async () => c.redirect(await actOn(session, thread, form), 303),
        () => showThread(c, form("body")),
      );
    })

    .get("/new/:kind", (c) => {
      const [{ session }, kind] = [c.var, c.req.param("kind")];
      const drafts = new Map(Object.entries(draftsFor(session.project.config)));
      const draft = drafts.get(kind);
      return draft
        ? c.html(<OpeningPage session={session} kind={kind} draft={draft} />)
        : c.redirect("/new/pull");
    })
    .post("/new/:kind", (c) => {
      const { session, form } = c.var;
      const change = form("is") === "pull" && { path: form("path"), diff: form("diff") };
      const draft = { title: form("title"), body: form("body"), labels: form("labels"), ...change };
      return attempt(
        c,
        async () => c.redirect(await open(session, draft), 303),
        () => c.html(<OpeningPage session={session} kind={c.req.param("kind")} draft={draft} />),
      );
    })

    .get("/releases", (c) => c.html(<ReleasesPage session={c.var.session} />))
    .post("/releases", (c) => {
      const { session, form } = c.var;
      return attempt(
        c,
        async () => publish(session, form("tag")).then(() => c.redirect("/releases", 303)),
        () => c.html(<ReleasesPage session={session} tag={form("tag")} />),
      );
    })

    .get("/config", (c) => c.html(<ConfigPage session={c.var.session} text={c.var.session.project.text} />))
    .post("/config", async (c) => {
      const { session, form } = c.var;
      const project = await readProject(form("config"));
      if (Array.isArray(project)) {
        return c.html(<ConfigPage session={session} text={form("config")} faults={project} />, 422);
      }
      await install(session.world, project);
      session.project = project;
      session.notice = { text: "Committed. A live proposal keeps the settings that it was made with." };
      return c.redirect("/config", 303);
    })

    .post("/person", (c) => {
      c.var.session.login = c.var.form("login");
      return back(c);
    })
    .post("/clock", (c) =>
      attempt(
        c,
        async () => moveClock(c.var.session, c.var.form("by")).then(() => back(c)),
        () => back(c),
      ),
    )
    .post("/reset", async (c) => {
      const sample = (["library", "language"] as const).find((name) => name === c.var.form("sample"));
      const text = sample ? "This is the other sample project." : "Everything is as it was at the start.";
      (await host.reset(sample)).notice = { text };
      return c.redirect("/", 303);
    })

    .notFound((c) => c.html(<MissingPage session={c.var.session} />, 404))
    .onError((error, c) => {
      if (error instanceof Refusal) return c.notFound();
      if (error instanceof HTTPException) return error.getResponse();
      return c.text(`The simulation failed: ${error.message}\nGo back and reset it.\n`, 500);
    });
}
