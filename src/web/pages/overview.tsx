import type { Context } from "hono";
import type { Child } from "hono/jsx";
import { countListed, listedSubjects, listRepos } from "../../store/listing-reads.js";
import { choiceIn, filterIn, pagingIn } from "../parameters.js";
import { fullName } from "../views/links.js";
import { filtered, readPage } from "../views/page.js";
import { listedPoll, listedProposal, type ProposalView } from "../views/proposal.js";
import { type Env, hrefFor } from "../visit.js";
import { Filters } from "./filters.js";
import { render } from "./layout.js";
import { figure, Pager, Section } from "./parts.js";
import { PollRow, ProposalRow } from "./proposal.js";

const NAMES = ["proposed", "running", "decided", "poll"] as const;

/** `preview` is how many are shown while all the groups share the page. */
const GROUPS = {
  proposed: {
    title: "Proposed",
    hint: "Waiting for reviews, or blocked",
    empty: "Nothing is waiting for review.",
    preview: 30,
  },
  running: {
    title: "Running",
    hint: "In the final comment period: speak up now",
    empty: "No final comment period is running.",
    preview: 30,
  },
  decided: {
    title: "Decided",
    hint: "The latest decisions",
    empty: "Nothing has been decided yet.",
    preview: 10,
  },
  poll: { title: "Polls", hint: "Questions that block nothing", empty: "No poll is open.", preview: 10 },
};

const PAGE_SIZE = 50;

/** A proposal of several teams is shown once, under all their names. */
function ByTeam({ proposals }: { proposals: ProposalView[] }) {
  const heading = ({ teams }: ProposalView) => teams.toSorted().join(" + ");
  return (
    <div class="card">
      {[...new Set(proposals.map(heading))].sort().map((teams) => (
        <>
          <h3 class="band">{teams}</h3>
          <ul>
            {proposals
              .filter((proposal) => heading(proposal) === teams)
              .map((proposal) => (
                <ProposalRow proposal={proposal} />
              ))}
          </ul>
        </>
      ))}
    </div>
  );
}

export async function overviewPage(context: Context<Env>) {
  const { visit } = context.var;
  const filter = await filterIn(context);
  const only = choiceIn(context, "group", NAMES);
  const { page } = pagingIn(context, PAGE_SIZE);
  const query = { repo: filter.repo && fullName(filter.repo.repo), team: filter.team };

  async function readGroup(name: (typeof NAMES)[number]) {
    const selection = filtered(filter, name);
    const paging = { page, size: only ? PAGE_SIZE : GROUPS[name].preview };
    const group = { name, ...GROUPS[name], href: hrefFor(visit, "/", { ...query, group: name }) };
    if (only && only !== name) return { ...group, total: await countListed(visit, selection) };
    if (name === "poll") {
      const list = await readPage(visit, selection, paging, listedPoll);
      const rows = list.items.map((poll) => <PollRow poll={poll} />);
      return { ...group, total: list.total, list, content: (<ul class="card">{rows}</ul>) as Child };
    }
    const list = await readPage(visit, selection, paging, listedProposal);
    return { ...group, total: list.total, list, content: (<ByTeam proposals={list.items} />) as Child };
  }

  const [repos, teams, groups] = await Promise.all([
    listRepos(visit),
    listedSubjects(visit, filtered(filter, ...NAMES)),
    Promise.all(NAMES.map(readGroup)),
  ]);
  return render(
    context,
    { title: only ? GROUPS[only].title : "Proposals", section: "proposals", feeds: query },
    <>
      <div class="heading">
        <h1>Proposals</h1>
        <Filters path="/" query={{ ...query, group: only }} repos={repos.map(fullName)} teams={teams} />
      </div>
      <nav class="tiles" aria-label="Groups">
        {groups.map(({ name, title, total, href }) => (
          <a
            class={name}
            href={name === only ? hrefFor(visit, "/", query) : href}
            aria-current={name === only ? "true" : undefined}
          >
            <b>{figure(total)}</b> {title}
          </a>
        ))}
      </nav>
      {groups.map(
        (group) =>
          "list" in group && (
            <Section
              id={group.name}
              title={group.title}
              total={group.total}
              hint={group.hint}
              empty={group.empty}
            >
              {group.list.items.length > 0 && group.content}
              {only && <Pager lists={[group.list]} path="/" query={{ ...query, group: only }} />}
              {!only && group.total > group.list.items.length && (
                <p class="pager">
                  <a class="button" href={group.href}>
                    See all {figure(group.total)} →
                  </a>
                </p>
              )}
            </Section>
          ),
      )}
    </>,
  );
}
