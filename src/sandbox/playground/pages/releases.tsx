import semver from "semver";
import { followsSemver } from "../../../rules/policy/breaking.js";
import { calendarOf } from "../../../rules/releases/calendar.js";
import { formatDate, formatDuration } from "../../../text/duration.js";
import { cycleOf } from "../project.js";
import type { Session } from "../session.js";
import { Layout } from "./layout.js";
import { Time } from "./parts.js";

export function ReleasesPage({ session, tag }: { session: Session; tag?: string }) {
  const { world, project, dashboardUrl } = session;
  const { releases } = world.repo;
  const { anchor, every } = cycleOf(project.config);
  const cycle = calendarOf(project.config, world.now, () => releases).current?.cycle;
  return (
    <Layout session={session} path="/releases" title="Releases">
      <h1>Releases</h1>
      <p>
        {cycle && `The cycle of ${cycle.version} began on ${formatDate(cycle.start)}. `}
        The <a href={`${dashboardUrl}/repos/acme/widgets`}>project's dashboard</a> shows what will break, and
        when.
      </p>
      {anchor ? (
        <p>
          This project has a release train: a cycle starts every {formatDuration(every)}, whatever is
          published, so move the clock to reach the next. For a published release to start one, remove{" "}
          <code>anchor</code> from the <a href="/config">config</a>.
        </p>
      ) : (
        <p>
          Each release that raises the major or minor version starts a cycle, and ships what was merged before
          it.
          {followsSemver(project.config) &&
            " A breaking change belongs in a major release. Publish a minor one instead, and the bot says so."}
        </p>
      )}
      <form class="card fields" method="post" action="/releases">
        <label for="tag">Tag</label>
        <input
          id="tag"
          name="tag"
          value={
            tag ??
            `v${semver.inc(cycle?.version ?? "0.0.0", followsSemver(project.config) ? "major" : "minor")}`
          }
          required
        />
        <button class="primary" type="submit">
          Publish release
        </button>
      </form>
      {releases.length > 0 && (
        <section class="card">
          <h2>Published</h2>
          <ul class="list">
            {releases.toReversed().map((release) => (
              <li>
                <b>{release.tag}</b>
                <small>
                  by {release.author.login} · <Time at={release.at} />
                </small>
              </li>
            ))}
          </ul>
        </section>
      )}
    </Layout>
  );
}
