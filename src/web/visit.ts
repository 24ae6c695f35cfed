import { createHash, timingSafeEqual } from "node:crypto";
import type { MiddlewareHandler } from "hono";
import { HTTPException } from "hono/http-exception";
import type { Reader } from "../store/listing-reads.js";
import type { Store } from "../store/store.js";
import { fileFor, type Query, withQuery } from "./addresses.js";

export interface DashboardOptions {
  store: Store;
  clock(): number;
  publicUrl?: string;
  dashboardToken?: string;
  site?: Site;
}

/** Given when the pages are drawn to be saved as files. */
export interface Site extends Omit<Reader, "store"> {
  /** How the page that is being drawn links to another. */
  linkTo(path: string, query: Query): string;
}

/** One request: who asks, when, and how links lead back here. */
export interface Visit extends Reader {
  now: number;
  /** Where the dashboard is, as an absolute URL with no final slash. A site may not know. */
  home?: string;
  /** The path in `PUBLIC_URL`, which a proxy strips. */
  prefix: string;
  canSignIn: boolean;
  credentials: "none" | "right" | "wrong";
  /** The token, if it came in the address and so has to stay in links. */
  carriedToken?: string;
  site?: Site;
}

export type Env = { Variables: { visit: Visit } };

/** Digests have one length, so not even the token's length can be timed. */
function isToken(offered: string, token: string): boolean {
  const hash = (text: string) => createHash("sha256").update(text).digest();
  return timingSafeEqual(hash(offered), hash(token));
}

function tokenIn(authorization = ""): string | undefined {
  const [, scheme, value = ""] = /^(basic|bearer) +(\S.*)$/i.exec(authorization) ?? [];
  if (scheme?.toLowerCase() !== "basic") return scheme && value;
  const pair = Buffer.from(value, "base64").toString();
  return pair.slice(pair.indexOf(":") + 1);
}

export function identify({
  store,
  clock,
  publicUrl,
  dashboardToken,
  site,
}: DashboardOptions): MiddlewareHandler<Env> {
  const configuredHome = publicUrl?.replace(/\/$/, "");
  const prefix = publicUrl ? new URL(publicUrl).pathname.replace(/\/$/, "") : "";
  return (context, next) => {
    const inAddress = context.req.query("token");
    const offered = dashboardToken
      ? [tokenIn(context.req.header("authorization")), inAddress].filter(Boolean)
      : [];
    const accepted = offered.find((token = "") => isToken(token, dashboardToken ?? ""));
    const seesPrivate = accepted !== undefined;
    context.set("visit", {
      store,
      seesPrivate: site?.seesPrivate ?? seesPrivate,
      only: site?.only,
      site,
      now: clock(),
      home: configuredHome ?? (site ? undefined : new URL(context.req.url).origin),
      prefix,
      canSignIn: Boolean(dashboardToken),
      credentials: seesPrivate ? "right" : offered.length > 0 ? "wrong" : "none",
      carriedToken: accepted === inAddress ? accepted : undefined,
    });
    return next();
  };
}

export const hrefFor = ({ prefix, carriedToken, site }: Visit, path: string, query: Query = {}): string =>
  site?.linkTo(path, query) ?? withQuery(prefix + path, { ...query, token: carriedToken });

/** For a feed, which is read elsewhere. It never carries the token. */
export const absoluteUrl = ({ home, site }: Visit, path: string, query: Query = {}): string | undefined =>
  home && (site ? `${home}/${fileFor(path, query)}` : withQuery(home + path, query));

/** What is hidden is answered exactly like what does not exist. */
export function notFound(): never {
  throw new HTTPException(404, { message: "There is nothing at this address." });
}

export function badRequest(message: string): never {
  throw new HTTPException(400, { message });
}
