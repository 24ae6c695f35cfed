import type { Context } from "hono";
import { html } from "hono/html";
import { type Child, createContext, useContext } from "hono/jsx";
import { formatTime } from "../../text/duration.js";
import type { Query } from "../addresses.js";
import { SITE_POLICY } from "../content-policy.js";
import { ICON_PATH, STYLE_PATH } from "../style/assets.js";
import { type Env, hrefFor, type Visit } from "../visit.js";

const CurrentVisit = createContext<Visit | undefined>(undefined);

export function useVisit(): Visit {
  const visit = useContext(CurrentVisit);
  if (!visit) throw new Error("A part of a page was drawn outside `render`.");
  return visit;
}

export const useHref = () => hrefFor.bind(undefined, useVisit());

/** An address without the token, for what anyone may fetch and cache. */
const bareHref = (visit: Visit, path: string): string => hrefFor({ ...visit, carriedToken: undefined }, path);

/** A form that only reads. Its address cannot carry the token, so a field does. */
export function Lookup({ action, name, children }: { action: string; name: string; children: Child }) {
  const visit = useVisit();
  const { carriedToken } = visit;
  return (
    <form class={name} action={bareHref(visit, action)}>
      {children}
      {carriedToken && <input type="hidden" name="token" value={carriedToken} />}
    </form>
  );
}

const SECTIONS = {
  proposals: { path: "/", name: "Proposals" },
  repos: { path: "/repos", name: "Releases" },
  reports: { path: "/reports", name: "Reports" },
  people: { path: "/people", name: "People" },
};

interface Heading {
  title: string;
  section?: keyof typeof SECTIONS;
  /** What the search box holds. */
  sought?: string;
  /** Narrows the feeds to what the page shows. */
  feeds?: Query;
}

function Masthead({ section, sought }: Pick<Heading, "section" | "sought">) {
  const visit = useVisit();
  const { seesPrivate, canSignIn } = visit;
  const href = useHref();
  return (
    <header class="masthead">
      <a class="brand" href={href("/")}>
        <img src={bareHref(visit, ICON_PATH)} alt="" width="24" height="24" />
        fcpbot
      </a>
      <nav aria-label="Sections">
        {Object.entries(SECTIONS).map(([key, { path, name }]) => (
          <a href={href(path)} aria-current={key === section ? "page" : undefined}>
            {name}
          </a>
        ))}
        {canSignIn &&
          (seesPrivate ? <span class="badge">signed in</span> : <a href={href("/sign-in")}>Sign in</a>)}
      </nav>
      <Lookup action="/search" name="search">
        <input
          type="search"
          name="q"
          value={sought}
          placeholder="A thread"
          aria-label="Search"
          maxlength={200}
        />
        <button type="submit">Search</button>
      </Lookup>
    </header>
  );
}

function Document({ title, section, sought, feeds, children }: Heading & { children: Child }) {
  const visit = useVisit();
  const href = useHref();
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        {visit.site && <meta http-equiv="content-security-policy" content={SITE_POLICY} />}
        <title>{`${title} · fcpbot`}</title>
        <link rel="stylesheet" href={bareHref(visit, STYLE_PATH)} />
        <link rel="icon" href={bareHref(visit, ICON_PATH)} />
        <link rel="alternate" type="application/atom+xml" href={href("/feed.atom", feeds)} />
      </head>
      <body>
        <a class="skip" href="#main">
          Skip to the content
        </a>
        <Masthead section={section} sought={sought} />
        <main id="main">{children}</main>
        <footer>
          <span>As of {formatTime(visit.now)}</span>
          <a href={href("/feed.atom", feeds)}>Atom feed</a>
          <a href={href("/calendar.ics", feeds)}>Calendar</a>
          {!visit.site && <a href={href("/api/v1")}>JSON API</a>}
        </footer>
      </body>
    </html>
  );
}

export const render = (context: Context<Env>, heading: Heading, content: Child) =>
  context.html(
    html`<!doctype html>${(
      <CurrentVisit.Provider value={context.var.visit}>
        <Document {...heading}>{content}</Document>
      </CurrentVisit.Provider>
    )}`,
  );
