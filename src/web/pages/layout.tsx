import type { Context } from "hono";
import { html } from "hono/html";
import { type Child, createContext, useContext } from "hono/jsx";
import { formatTime } from "../../text/duration.js";
import { ICON_PATH, STYLE_PATH } from "../style/assets.js";
import { type Env, hrefFor, type Query, type Visit } from "../visit.js";

const CurrentVisit = createContext<Visit | undefined>(undefined);

export function useVisit(): Visit {
  const visit = useContext(CurrentVisit);
  if (!visit) throw new Error("A part of a page was drawn outside `render`.");
  return visit;
}

export const useHref = () => hrefFor.bind(undefined, useVisit());

/** A form that only reads. Its address cannot carry the token, so a field does. */
export function Lookup({ action, name, children }: { action: string; name: string; children: Child }) {
  const { prefix, carriedToken } = useVisit();
  return (
    <form class={name} action={prefix + action}>
      {children}
      {carriedToken && <input type="hidden" name="token" value={carriedToken} />}
    </form>
  );
}

interface Heading {
  title: string;
  section?: "proposals" | "repos";
  /** Narrows the feeds to what the page shows. */
  feeds?: Query;
}

function Masthead({ section }: Pick<Heading, "section">) {
  const { prefix, seesPrivate, canSignIn } = useVisit();
  const href = useHref();
  return (
    <header class="masthead">
      <a class="brand" href={href("/")}>
        <img src={prefix + ICON_PATH} alt="" width="24" height="24" />
        fcpbot
      </a>
      <nav aria-label="Sections">
        <a href={href("/")} aria-current={section === "proposals" ? "page" : undefined}>
          Proposals
        </a>
        <a href={href("/repos")} aria-current={section === "repos" ? "page" : undefined}>
          Releases
        </a>
        {canSignIn &&
          (seesPrivate ? <span class="badge">signed in</span> : <a href={href("/sign-in")}>Sign in</a>)}
      </nav>
      <Lookup action="/fcp" name="whose">
        <input
          name="login"
          placeholder="GitHub login"
          aria-label="GitHub login"
          autocapitalize="none"
          required
        />
        <button type="submit">My reviews</button>
      </Lookup>
    </header>
  );
}

function Document({ title, section, feeds, children }: Heading & { children: Child }) {
  const { prefix, now } = useVisit();
  const href = useHref();
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${title} · fcpbot`}</title>
        <link rel="stylesheet" href={prefix + STYLE_PATH} />
        <link rel="icon" href={prefix + ICON_PATH} />
        <link rel="alternate" type="application/atom+xml" href={href("/feed.atom", feeds)} />
      </head>
      <body>
        <a class="skip" href="#main">
          Skip to the content
        </a>
        <Masthead section={section} />
        <main id="main">{children}</main>
        <footer>
          <span>As of {formatTime(now)}</span>
          <a href={href("/feed.atom", feeds)}>Atom feed</a>
          <a href={href("/calendar.ics", feeds)}>Calendar</a>
          <a href={href("/api/v1")}>JSON API</a>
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
