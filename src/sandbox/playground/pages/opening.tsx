import { playerOf, type Session } from "../session.js";
import { type Draft, draftsFor } from "../suggestions.js";
import { Layout } from "./layout.js";

export function OpeningPage({ session, kind, draft }: { session: Session; kind: string; draft: Draft }) {
  const isPull = draft.diff !== undefined;
  const noun = isPull ? "pull request" : "issue";
  return (
    <Layout session={session} path={`/new/${kind}`} title={`New ${noun}`}>
      <h1>New {noun}</h1>
      <nav class="row examples" aria-label="Examples">
        {Object.entries(draftsFor(session.project.config)).map(([key, { name }]) => (
          <a class="button" href={`/new/${key}`} aria-current={key === kind ? "page" : undefined}>
            {name}
          </a>
        ))}
      </nav>
      <form class="card fields" method="post">
        <input type="hidden" name="is" value={isPull ? "pull" : "issue"} />
        <label for="title">Title</label>
        <input id="title" name="title" value={draft.title} maxlength={256} required />
        <label for="body">Description</label>
        <textarea id="body" name="body" rows={5}>{`\n${draft.body}`}</textarea>
        <label for="labels">
          Labels <small>separated by commas; a team's label says who decides</small>
        </label>
        <input id="labels" name="labels" value={draft.labels} />
        {isPull && (
          <>
            <label for="path">File</label>
            <input id="path" class="code" name="path" value={draft.path} required />
            <label for="diff">
              Diff <small>each line starts with +, - or a space</small>
            </label>
            <textarea id="diff" class="code" name="diff" rows={6} spellcheck={false} required>
              {`\n${draft.diff}`}
            </textarea>
          </>
        )}
        <button class="primary" type="submit">
          Open {noun} as {playerOf(session).login}
        </button>
      </form>
    </Layout>
  );
}
