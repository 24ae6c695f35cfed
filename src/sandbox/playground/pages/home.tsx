import { followsSemver } from "../../../rules/policy/breaking.js";
import { formatDate } from "../../../text/duration.js";
import type { Thread } from "../../github/model.js";
import { referenceTo, threadPath } from "../paths.js";
import { type Session, threadsOf } from "../session.js";
import { Layout } from "./layout.js";
import { Chip, kindOf, State } from "./parts.js";

function ThreadList({ title, threads }: { title: string; threads: Thread[] }) {
  return (
    <section class="card">
      <h2>
        {title} <small>{threads.length}</small>
      </h2>
      <ul class="list">
        {threads.map((thread) => (
          <li>
            <a class="title" href={threadPath(thread)}>
              {thread.title}
            </a>{" "}
            {thread.labels.map((label) => (
              <Chip {...label} />
            ))}
            <small>
              {thread.closed && <State thread={thread} />} {referenceTo(thread)} · {kindOf(thread)} by{" "}
              {thread.author.login} · <time>{formatDate(thread.updatedAt)}</time>
            </small>
          </li>
        ))}
      </ul>
    </section>
  );
}

const Switch = ({ sample, children }: { sample: string; children: string }) => (
  <form class="row about" method="post" action="/reset">
    {children}
    <button type="submit" name="sample" value={sample}>
      Start again as a {sample}
    </button>
  </form>
);

const FirstSteps = ({ session }: { session: Session }) => (
  <>
    <ol class="steps" aria-label="Run a final comment period">
      <li>
        <b>Propose</b> Open a pull request, and comment <code>@bot fcp merge</code>.
      </li>
      <li>
        <b>Approve</b> Become each reviewer in turn, and tick their box.
      </li>
      <li>
        <b>Decide</b> Move the clock on, and find the result on the{" "}
        <a href={session.dashboardUrl}>dashboard</a>.
      </li>
    </ol>
    <Switch sample="library">Do you keep a package that follows semver?</Switch>
  </>
);

const LibrarySteps = ({ session }: { session: Session }) => (
  <>
    <ol class="steps" aria-label="From a removed export to a major release">
      <li>
        <b>Remove</b> The bot blocks a pull request that <a href="/new/removal">removes an export</a>.
      </li>
      <li>
        <b>Decide</b> Comment <code>@bot fcp merge</code>, tick a second box, move the clock on, and merge.
      </li>
      <li>
        <b>Release</b> <a href="/releases">Publish the next major</a>, and read its{" "}
        <a href={`${session.dashboardUrl}/repos/acme/widgets/notes`}>release notes</a>.
      </li>
    </ol>
    <Switch sample="language">Do you have several teams, and warn before you break?</Switch>
  </>
);

export function HomePage({ session }: { session: Session }) {
  const threads = threadsOf(session).sort((a, b) => b.updatedAt - a.updatedAt);
  const closed = threads.filter((thread) => thread.closed);
  return (
    <Layout session={session} path="/" title="acme/widgets">
      <div class="heading">
        <h1>acme/widgets</h1>
        <div class="row">
          <a class="button" href="/new/issue">
            New issue
          </a>
          <a class="button primary" href="/new/pull">
            New pull request
          </a>
        </div>
      </div>
      {followsSemver(session.project.config) ? (
        <LibrarySteps session={session} />
      ) : (
        <FirstSteps session={session} />
      )}
      <ThreadList title="Open" threads={threads.filter((thread) => !thread.closed)} />
      {closed.length > 0 && <ThreadList title="Closed" threads={closed} />}
    </Layout>
  );
}
