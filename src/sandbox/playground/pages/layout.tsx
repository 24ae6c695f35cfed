import { raw } from "hono/html";
import type { Child } from "hono/jsx";
import { formatDuration, formatTime } from "../../../text/duration.js";
import { castOf, cycleOf } from "../project.js";
import { playerOf, type Session } from "../session.js";
import { Avatar, Prose } from "./parts.js";

const TABS = [
  ["/", "Threads"],
  ["/releases", "Releases"],
  ["/config", "Config"],
];

interface Place {
  session: Session;
  /** This page, for the forms beside it to come back to. */
  path: string;
  /** Where on it to look after a change of person, and after a move of the clock. */
  anchors?: { person: string; clock: string };
}

function People({ session, path, anchors }: Place) {
  const { login: playing, roles: playingAs } = playerOf(session);
  return (
    <form class="person" method="post" action="/person">
      <input type="hidden" name="back" value={path + (anchors?.person ?? "")} />
      <h2>
        You are {playing} <small>{playingAs.join(", ")}</small>
      </h2>
      <div class="people">
        {castOf(session.project.config).map(({ login, roles }) => (
          <button type="submit" name="login" value={login} aria-pressed={String(login === playing)}>
            <Avatar login={login} />
            <b>{login}</b> <small>{roles.join(", ")}</small>
          </button>
        ))}
      </div>
    </form>
  );
}

function Clock({ session, path, anchors }: Place) {
  const cycle = formatDuration(cycleOf(session.project.config).every);
  return (
    <form class="clock" method="post" action="/clock">
      <input type="hidden" name="back" value={path + (anchors?.clock ?? "")} />
      <h2>It is {formatTime(session.world.now)}</h2>
      <div class="row">
        <button type="submit" name="by" value="1d">
          +1 day
        </button>
        <button type="submit" name="by" value="10d">
          +10 days
        </button>
        <button type="submit" name="by" value={cycle} title={`One release cycle: ${cycle}`}>
          +1 cycle
        </button>
      </div>
    </form>
  );
}

export function Layout({ title, children, ...place }: Place & { title: string; children: Child }) {
  const { notice, dashboardUrl } = place.session;
  return (
    <>
      {raw("<!doctype html>")}
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>{title} · fcpbot playground</title>
          <link rel="stylesheet" href="/style.css" />
          <link rel="icon" href="/icon.svg" />
        </head>
        <body>
          <a class="skip" href="#main">
            Skip to the content
          </a>
          <header class="top">
            <p class="simulation">
              <b>This is a simulation.</b> The bot is real; GitHub, the people and the clock are not.{" "}
              <a href="/connect">Connect the real App</a>
            </p>
            <nav aria-label="Playground">
              <a class="brand" href="/">
                <img src="/icon.svg" alt="" width="24" height="24" /> fcpbot <span>playground</span>
              </a>
              {TABS.map(([path, name]) => (
                <a href={path} aria-current={path === place.path ? "page" : undefined}>
                  {name}
                </a>
              ))}
              <a href={dashboardUrl}>Dashboard</a>
            </nav>
          </header>
          <div class="columns">
            <aside aria-label="Simulation">
              <People {...place} />
              <Clock {...place} />
            </aside>
            <main id="main">
              {notice && (
                <div
                  class={notice.isFault ? "notice fault" : "notice"}
                  role={notice.isFault ? "alert" : "status"}
                >
                  {notice.isFault ? (
                    <>
                      <b>Not done:</b> {notice.text}
                    </>
                  ) : (
                    <Prose text={notice.text} />
                  )}
                </div>
              )}
              {children}
            </main>
          </div>
          <footer>
            <form method="post" action="/reset">
              Nothing here is kept, or leaves this machine. <button type="submit">Reset everything</button>
            </form>
          </footer>
        </body>
      </html>
    </>
  );
}

export const MissingPage = ({ session }: { session: Session }) => (
  <Layout session={session} path="" title="Not found">
    <h1>There is no such page</h1>
    <p>
      The playground shows only a small part of GitHub, and forgets its threads when it is reset.{" "}
      <a href="/">See the threads that it has.</a>
    </p>
  </Layout>
);
