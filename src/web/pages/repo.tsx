import type { Context } from "hono";
import { listRepos } from "../../store/listing-reads.js";
import { pagingIn, repoIn } from "../parameters.js";
import { fullName } from "../views/links.js";
import { type RepoView, repoView } from "../views/repo.js";
import { type Env, hrefFor } from "../visit.js";
import { releaseWords } from "../wording.js";
import { render } from "./layout.js";
import { Pace } from "./pace.js";
import { FromNow, Pager, Rows, Section } from "./parts.js";
import { ChangeRow, DeprecationRow, FeatureRow } from "./release-rows.js";
import { Axis, Legend } from "./timeline.js";

function Timeline({ view }: { view: RepoView }) {
  const { breaking_changes, deprecations } = view;
  // Under semver the next version depends on what is merged, so there is no row of them to draw.
  const releases = view.policy === "semver" ? [] : view.releases;
  const isDrawn = releases.length > 0;
  return (
    <div class={isDrawn ? "card timeline" : "card"}>
      {isDrawn && (
        <div class="row scale">
          <Legend />
          <Axis releases={releases} />
        </div>
      )}
      <h3 class="band">Breaking changes</h3>
      <ul>
        {breaking_changes.total === 0 && <li class="row muted">No breaking change is on its way.</li>}
        {breaking_changes.items.map((change) => (
          <ChangeRow change={change} releases={releases} />
        ))}
      </ul>
      <h3 class="band">Deprecations</h3>
      <ul>
        {deprecations.total === 0 && <li class="row muted">No deprecation is known.</li>}
        {deprecations.items.map((deprecation) => (
          <DeprecationRow deprecation={deprecation} releases={releases} />
        ))}
      </ul>
    </div>
  );
}

function Outlook({ view: { releases } }: { view: RepoView }) {
  const [latest, next] = [0, 1].map((ahead) => releases.find((release) => release.ahead === ahead));
  return (
    <p class="muted">
      {releases.length === 0 && "No release train is configured, and no release has been seen."}
      {latest && `The latest release is ${releaseWords(latest)}. `}
      {next?.date && [`${next.version} is due `, <FromNow at={next.date} />, "."]}
    </p>
  );
}

export async function repoPage(context: Context<Env>) {
  const { visit } = context.var;
  const view = await repoView(visit, await repoIn(context), pagingIn(context, 30));
  const { repository: repo, url, breaking_changes, deprecations, features } = view;
  return render(
    context,
    { title: repo, section: "repos", feeds: { repo } },
    <>
      <div class="heading">
        <div>
          <h1>{repo}</h1>
          <Outlook view={view} />
        </div>
        <nav class="actions" aria-label="This repository">
          <a class="button" href={hrefFor(visit, "/", { repo })}>
            Proposals
          </a>
          <a class="button" href={hrefFor(visit, `/repos/${repo}/notes`)}>
            Release notes
          </a>
          <a class="button" href={hrefFor(visit, "/feed.atom", { repo })}>
            Feed
          </a>
          <a class="button" href={hrefFor(visit, "/calendar.ics", { repo })}>
            Calendar
          </a>
          <a class="button" href={url}>
            GitHub
          </a>
        </nav>
      </div>
      <Section id="timeline" title="What will break, and when">
        <Timeline view={view} />
      </Section>
      <Rows
        id="features"
        title="Features"
        of={features}
        hint="On their way to being stable"
        empty="No feature is being tracked."
      >
        {(feature) => <FeatureRow feature={feature} />}
      </Rows>
      <Pace pace={view.pace} />
      <Pager lists={[breaking_changes, deprecations, features]} path={`/repos/${repo}`} />
    </>,
  );
}

export async function reposPage(context: Context<Env>) {
  const { visit } = context.var;
  const repos = await listRepos(visit);
  return render(
    context,
    { title: "Releases", section: "repos" },
    <>
      <div class="heading">
        <h1>Releases</h1>
      </div>
      <Section
        id="repos"
        title="Repositories"
        total={repos.length}
        hint="Choose one to see its breaking changes, deprecations and features"
        empty="There is no repository to show."
      >
        <ul class="repos">
          {repos.map((repo) => (
            <li>
              <a class="card" href={hrefFor(visit, `/repos/${fullName(repo)}`)}>
                <span class="muted">{repo.owner}/</span>
                <b>{repo.name}</b>
              </a>
            </li>
          ))}
        </ul>
      </Section>
    </>,
  );
}
