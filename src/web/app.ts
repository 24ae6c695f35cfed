import { type Context, Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { secureHeaders } from "hono/secure-headers";
import { API, api } from "./api.js";
import { contentSecurityPolicy } from "./content-policy.js";
import { atomFeed } from "./feeds/atom.js";
import { calendarFeed } from "./feeds/calendar.js";
import { problemPage } from "./pages/problem.js";
import { pages } from "./pages/routes.js";
import { rfcbotRoutes } from "./rfcbot/routes.js";
import { assets } from "./style/assets.js";
import { takeTurn } from "./turns.js";
import { type DashboardOptions, type Env, hrefFor, identify, notFound } from "./visit.js";

const securityHeaders = secureHeaders({
  contentSecurityPolicy,
  // An address may hold the token.
  referrerPolicy: "no-referrer",
  xFrameOptions: "DENY",
  // Whether the host and its subdomains speak HTTPS is for the operator's proxy to say.
  strictTransportSecurity: false,
});

function challenge(context: Context<Env>, message: string): never {
  context.header("www-authenticate", 'Basic realm="fcpbot", charset="UTF-8"');
  throw new HTTPException(401, { message });
}

/** The dashboard, the API and the feeds. It answers every path, so it is mounted last. */
export function dashboard(options: DashboardOptions): Hono<Env> {
  return new Hono<Env>()
    .use(securityHeaders)
    .route("/", assets)
    .use((_, next) => takeTurn().then(next))
    .use(identify(options), (context, next) => {
      const { credentials } = context.var.visit;
      // No cache may answer by itself: a public repository can turn private at any moment.
      context.header("cache-control", credentials === "none" ? "no-cache" : "private, no-store");
      context.header("vary", "Authorization");
      return credentials === "wrong" ? challenge(context, "That is not the dashboard's token.") : next();
    })
    .get("/sign-in", (context) => {
      const { visit } = context.var;
      if (!visit.canSignIn) notFound();
      if (!visit.seesPrivate)
        challenge(context, "Give any user name, and the dashboard's token as the password.");
      return context.redirect(hrefFor(visit, "/"));
    })
    .route(API, api)
    .route("/api", rfcbotRoutes(options.publicUrl))
    .get("/feed.atom", atomFeed)
    .get("/calendar.ics", calendarFeed)
    .route("/", pages)
    .all("*", notFound)
    .onError((error, context) => {
      if (!(error instanceof HTTPException)) throw error;
      context.status(error.status);
      return context.req.path.startsWith("/api/")
        ? context.json({ error: error.message })
        : problemPage(context, error);
    });
}
