import type { Fault } from "../../../config/fault.js";
import { CONFIG_PATHS } from "../../../config/load.js";
import type { Session } from "../session.js";
import { Layout } from "./layout.js";

export function ConfigPage({ session, text, faults }: { session: Session; text: string; faults?: Fault[] }) {
  const lines = text.split("\n");
  return (
    <Layout session={session} path="/config" title="Config">
      <h1>Config</h1>
      <p class="about">
        Change the teams, the quorum or the length of a period, then propose something.
        {session.project.base && " The file that _extends names cannot be fetched, so it is empty here."}
      </p>
      {faults && (
        <section class="card blocked" role="alert">
          <h2>Not committed: the last valid config stays in force</h2>
          <ul class="list">
            {faults.map(({ line, message, suggestion }) => (
              <li>
                <b>Line {line}:</b> {message} {suggestion}
                {lines[line - 1]?.trim() && <pre>{lines[line - 1]?.slice(0, 200)}</pre>}
              </li>
            ))}
          </ul>
        </section>
      )}
      <form class="card fields" method="post" action="/config">
        <label for="config">{CONFIG_PATHS[0]}</label>
        <textarea
          id="config"
          class="code"
          name="config"
          rows={Math.min(lines.length + 2, 40)}
          spellcheck={false}
        >
          {`\n${text}`}
        </textarea>
        <button class="primary" type="submit">
          Check and commit
        </button>
      </form>
    </Layout>
  );
}
