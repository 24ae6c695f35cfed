import { type Context, Hono } from "hono";
import { raw } from "hono/html";
import type { Child } from "hono/jsx";
import MarkdownIt from "markdown-it";
import { listedSubjects, listedTimes, listRepos, readRepos } from "../../store/listing-reads.js";
import { DAY, formatDate } from "../../text/duration.js";
import type { Query } from "../addresses.js";
import { choiceIn, filterIn, REPO_ROUTE, repoIn, spanIn } from "../parameters.js";
import { agendaReport } from "../reports/agenda.js";
import { digestReport } from "../reports/digest.js";
import { markdownOf, type Report } from "../reports/parts.js";
import { NEXT, releaseNotes } from "../reports/release-notes.js";
import { fullName } from "../views/links.js";
import { monthStart } from "../views/pace.js";
import { filtered } from "../views/page.js";
import { type Env, hrefFor } from "../visit.js";
import { monthName } from "../wording.js";
import { Filters } from "./filters.js";
import { Lookup, render } from "./layout.js";
import { Choices, Section } from "./parts.js";

/** HTML stays text and no image is loaded. An upgrade note's own headings are no part of the page's outline. */
const markdown = new MarkdownIt().disable("image");
markdown.renderer.rules.heading_open = (tokens, index) => (tokens[index]?.level ? "<p><b>" : "<h2>");
markdown.renderer.rules.heading_close = (tokens, index) => (tokens[index]?.level ? "</b></p>" : "</h2>");
// Their alignment would be an inline style, which the page's policy forbids.
markdown.renderer.rules.th_open = () => "<th>";
markdown.renderer.rules.td_open = () => "<td>";

function answer(context: Context<Env>, report: Report, path: string, query: Query, controls: Child) {
  const text = markdownOf(report);
  if (choiceIn(context, "format", ["markdown"]))
    return context.body(text, 200, { "content-type": "text/markdown; charset=utf-8" });
  return render(
    context,
    { title: report.title, section: "reports", feeds: { repo: query.repo } },
    <>
      <div class="heading">
        <h1>{report.title}</h1>
        {controls}
      </div>
      <article class="card report">{raw(markdown.render(report.body))}</article>
      <Section id="markdown" title="Markdown" hint="To paste into an issue, a pad or a release">
        <textarea readonly rows={12} aria-label="The report in Markdown">
          {text}
        </textarea>
        <p class="pager">
          <a class="button" href={hrefFor(context.var.visit, path, { ...query, format: "markdown" })}>
            Open as a file
          </a>
        </p>
      </Section>
    </>,
  );
}

const agendaPath = (team: string): string => `/agenda/${encodeURIComponent(team)}`;

/** The repository that a report is narrowed to, and those that it could be. */
async function scopeIn(context: Context<Env>) {
  const { repo } = await filterIn(context);
  const repos = (await listRepos(context.var.visit)).map(fullName);
  return { filter: { repo }, repo: repo && fullName(repo.repo), repos };
}

async function agendaPage(context: Context<Env>, team: string) {
  const { filter, repo, repos } = await scopeIn(context);
  const [path, report] = [agendaPath(team), await agendaReport(context.var.visit, filter, team)];
  return answer(
    context,
    report,
    path,
    { repo },
    repos.length > 1 && <Filters path={path} query={{ repo }} repos={repos} />,
  );
}

async function digestPage(context: Context<Env>) {
  const { visit } = context.var;
  const { filter, repo, repos } = await scopeIn(context);
  const during = spanIn(context);
  const { from, to } = context.req.query();
  const query = { repo, from, to };
  const controls = (
    <>
      {repos.length > 1 && <Filters path="/digest" query={query} repos={repos} />}
      {!visit.site && (
        <Lookup action="/digest" name="filters">
          <input type="date" name="from" aria-label="From" value={formatDate(during.from)} />
          <input type="date" name="to" aria-label="To" value={formatDate(during.until - DAY)} />
          {repo && <input type="hidden" name="repo" value={repo} />}
          <button type="submit">Show</button>
        </Lookup>
      )}
    </>
  );
  return answer(context, await digestReport(visit, filter, during), "/digest", query, controls);
}

async function notesPage(context: Context<Env>) {
  const record = await repoIn(context);
  const notes = await releaseNotes(context.var.visit, record, context.req.param("version"));
  const pathOf = (version: string) => `/repos/${fullName(record.repo)}/notes/${encodeURIComponent(version)}`;
  const choices = notes.versions.map((version) => ({
    name: version === NEXT ? "Next release" : version,
    path: pathOf(version),
    isChosen: version === notes.version,
  }));
  return answer(context, notes, pathOf(notes.version), {}, <Choices label="Versions" of={choices} />);
}

async function reportsPage(context: Context<Env>) {
  const { visit } = context.var;
  const records = await readRepos(visit);
  const configured = records.flatMap(({ config }) => Object.keys(config?.config.teams ?? {}));
  const active = await listedSubjects(visit, filtered({}, "nominated", "proposed", "running", "decided"));
  const teams = [...new Set([...configured.map((team) => team.toLowerCase()), ...active])].sort();
  const during = { from: monthStart(visit.now, -11), until: monthStart(visit.now, 1) };
  const times = await listedTimes(visit, { lists: ["decided"], during });
  const months = [...new Set(times.map((time) => monthStart(time)))].map((start) => ({
    name: monthName(start),
    path: "/digest",
    query: { from: formatDate(start), to: formatDate(monthStart(start, 1) - DAY) },
  }));
  const repos = records.map(({ repo }) => fullName(repo)).sort();
  return render(
    context,
    { title: "Reports", section: "reports" },
    <>
      <h1>Reports</h1>
      <Section
        id="agendas"
        title="Meeting agendas"
        total={teams.length}
        hint="What a team has to discuss"
        empty="No team is known yet."
      >
        <Choices label="Teams" of={teams.map((name) => ({ name, path: agendaPath(name) }))} />
      </Section>
      <Section
        id="notes"
        title="Release notes"
        total={repos.length}
        hint="What a version stabilizes, deprecates, removes and breaks"
        empty="There is no repository to show."
      >
        <Choices label="Repositories" of={repos.map((name) => ({ name, path: `/repos/${name}/notes` }))} />
      </Section>
      <Section id="digests" title="Digests" hint="Decisions, final comment periods and goals">
        <Choices label="Spans" of={[{ name: "The last four weeks", path: "/digest" }, ...months]} />
      </Section>
    </>,
  );
}

export const reports = new Hono<Env>()
  .get("/reports", reportsPage)
  .get("/agenda/:team", (context) => agendaPage(context, context.req.param("team")))
  .get("/digest", digestPage)
  .get(`${REPO_ROUTE}/notes/:version?`, notesPage);
