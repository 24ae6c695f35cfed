import type { ThreadState } from "../../../rules/model/state.js";
import { labelNamed } from "../../github/actions/labels.js";
import { type ChangedFile, type CheckRun, fullName, type Thread } from "../../github/model.js";
import { anchorOf, referenceTo, threadPath } from "../paths.js";
import { playerOf, type Session } from "../session.js";
import { commandsFor } from "../suggestions.js";
import { Layout } from "./layout.js";
import { Chip, kindOf, Prose, State } from "./parts.js";
import { Timeline } from "./timeline.js";

const LINE_KINDS: Record<string, string> = { "+": "added", "-": "removed", "@": "hunk" };

const Diff = ({ file: { path, additions, deletions, patch = "" } }: { file: ChangedFile }) => (
  <details class="card diff">
    <summary>
      Changes to <code>{path}</code>{" "}
      <small>
        +{additions} −{deletions}
      </small>
    </summary>
    <pre>
      {patch.split("\n").map((line) => (
        <span class={LINE_KINDS[line.charAt(0)]}>{`${line}\n`}</span>
      ))}
    </pre>
  </details>
);

function Check({ thread, run: { name, conclusion, output } }: { thread: Thread; run: CheckRun }) {
  const passed = conclusion === "success";
  return (
    <section class={`card check ${passed ? "passed" : "blocked"}`} aria-label="Check">
      <h2>
        The {name} check {passed ? "passes" : "blocks this"} <small>{output?.title}</small>
      </h2>
      <Prose text={output?.summary ?? ""} repo={fullName(thread.repo)} byBot />
    </section>
  );
}

function Labels({ thread }: { thread: Thread }) {
  const action = threadPath(thread);
  return (
    <details class="card">
      <summary>Edit the labels</summary>
      <form class="row" method="post" action={action}>
        <input type="hidden" name="do" value="unlabel" />
        {thread.labels.map(({ name }) => (
          <button type="submit" name="label" value={name} aria-label={`Remove ${name}`}>
            {name} ×
          </button>
        ))}
      </form>
      <form class="row" method="post" action={action}>
        <input name="label" list="labels" aria-label="Label" placeholder="A label, old or new" required />
        <datalist id="labels">
          {thread.repo.labels.map(({ name }) => !labelNamed(thread, name) && <option value={name} />)}
        </datalist>
        <button type="submit" name="do" value="label">
          Add label
        </button>
      </form>
    </details>
  );
}

interface Props {
  session: Session;
  thread: Thread;
  state?: ThreadState;
  /** A comment that was refused. */
  draft?: string;
}

function Composer({ session, thread, state, draft = "" }: Props) {
  const { pull, closed } = thread;
  return (
    <section class="card composer">
      <h2>
        <label for="comment">Comment as {playerOf(session).login}</label>
      </h2>
      <form class="row commands" method="post" action={threadPath(thread)} aria-label="Example commands">
        <input type="hidden" name="do" value="comment" />
        <small>With one click:</small>
        {commandsFor(session.project.config, thread, state).map((command) => (
          <button type="submit" name="body" value={command}>
            {command}
          </button>
        ))}
      </form>
      <form method="post" action={threadPath(thread)}>
        <textarea id="comment" name="body" rows={3} placeholder="Or write your own, in Markdown" required>
          {`\n${draft}`}
        </textarea>
        <div class="row">
          <button class="primary" type="submit" name="do" value="comment">
            Comment
          </button>
          {pull && !closed && (
            <button type="submit" name="do" value="merge" formnovalidate>
              Merge
            </button>
          )}
          {!pull?.merged && (
            <button type="submit" name="do" value={closed ? "reopen" : "close"} formnovalidate>
              {closed ? "Reopen" : "Close"}
            </button>
          )}
        </div>
      </form>
    </section>
  );
}

export function ThreadPage(props: Props) {
  const { session, thread, state } = props;
  const { world, dashboardUrl } = session;
  const [status, last, check] = [world.statusComment(thread), thread.comments.at(-1), world.check(thread)];
  const anchors = { person: `#${status ? anchorOf(status) : "end"}`, clock: `#${anchorOf(last ?? thread)}` };
  return (
    <Layout session={session} path={threadPath(thread)} anchors={anchors} title={thread.title}>
      <h1>
        {thread.title} <small>{referenceTo(thread)}</small>
      </h1>
      <p class="about">
        <State thread={thread} /> {kindOf(thread)} by {thread.author.login}
        {thread.assignees.length > 0 &&
          `, assigned to ${thread.assignees.map(({ login }) => login).join(", ")}`}
        {state && (
          <>
            {" · "}
            <a href={`${dashboardUrl}/repos/${fullName(thread.repo)}/${thread.number}`}>On the dashboard</a>
          </>
        )}
      </p>
      <ul class="labels" aria-label="Labels">
        {thread.labels.map((label) => (
          <li title={label.description ?? undefined}>
            <Chip {...label} />
          </li>
        ))}
      </ul>
      {thread.pull?.head.proposed?.files.map((file) => (
        <Diff file={file} />
      ))}
      <Timeline thread={thread} />
      <div id="end">
        {check && <Check thread={thread} run={check} />}
        <Composer {...props} />
        <Labels thread={thread} />
      </div>
    </Layout>
  );
}
