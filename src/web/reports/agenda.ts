import { code, count, link, paragraphs, plain, quietly, series } from "../../messages/markdown.js";
import { teamLabel } from "../../rules/known-labels.js";
import { loginsOf } from "../../rules/model/people.js";
import { nominationLabel } from "../../rules/nominations.js";
import { holdersOf, isShort, liveProposal, openConcerns, tallies } from "../../rules/policy/standing.js";
import { type Listed, readRepos } from "../../store/listing-reads.js";
import { formatDate, WEEK } from "../../text/duration.js";
import { hasName, sameName, uniqueNames } from "../../text/names.js";
import type { Filter } from "../parameters.js";
import { fullName, threadSummary } from "../views/links.js";
import { filtered } from "../views/page.js";
import { concernView, listedProposal, proposalView } from "../views/proposal.js";
import type { Visit } from "../visit.js";
import { LOCKED } from "../wording.js";
import {
  day,
  people,
  periodLine,
  proposalLine,
  type Report,
  readItems,
  section,
  threadLine,
  withPoints,
} from "./parts.js";

/** A proposal that lacks this team's quorum, or that is on hold or locked. */
function waiting(listed: Listed, team: string, now: number): string[] {
  const live = liveProposal(listed.state);
  if (!live) return [];
  const short = tallies(live).find((tally) => hasName(tally.teams, team) && isShort(tally));
  const holding = loginsOf(holdersOf(live));
  const view = proposalView(listed, live, now);
  if (!short && holding.length === 0 && !view.locked) return [];
  const stalled = view.stalled_since ? ", **stalled**" : "";
  const from = short?.waiting.length ? `; waiting on ${people(loginsOf(short.waiting))}` : "";
  return [
    withPoints(`${proposalLine(view)}, from ${day(view.proposed_at)}${stalled}`, [
      short ? `Needs ${count(short.needed - short.approved, "more approval")}${from}` : null,
      holding.length > 0 && `On hold by ${people(holding)}`,
      view.locked && LOCKED,
    ]),
  ];
}

/** Before anything is proposed, a thread is the team's if it has the team's label or is nominated for it. */
function isTheirs({ state, config }: Listed, team: string): boolean {
  const deciding = liveProposal(state)?.teams.map(({ name }) => name);
  if (deciding) return hasName(deciding, team);
  const [, configured = {}] = Object.entries(config.teams).find(([name]) => sameName(name, team)) ?? [];
  return hasName(state.thread.labels, teamLabel(team, configured)) || hasName(state.nominatedFor ?? [], team);
}

function concerned({ repo, state }: Listed): string {
  const thread = threadSummary(repo, state);
  const concerns = openConcerns(state.concerns).map((concern) => concernView(thread.url, concern));
  return withPoints(
    threadLine(thread),
    concerns.map(
      ({ name, url, author, raised_at }) =>
        `${plain(name)}, ${link("raised", url)} by ${quietly(author)} on ${day(raised_at)}`,
    ),
  );
}

async function nominationLabels(visit: Visit, { repo }: Filter, team: string): Promise<string[]> {
  const records = repo ? [repo] : await readRepos(visit);
  return uniqueNames(records.flatMap(({ config }) => (config ? nominationLabel(config.config, team) : [])));
}

export async function agendaReport(visit: Visit, { repo }: Filter, team: string): Promise<Report> {
  const { now } = visit;
  const nominated = await readItems(visit, filtered({ repo, team }, "nominated"), (listed) => [
    threadLine(threadSummary(listed.repo, listed.state)),
  ]);
  const proposed = await readItems(visit, filtered({ repo, team }, "proposed"), (listed) =>
    waiting(listed, team, now),
  );
  const concerns = await readItems(visit, filtered({ repo }, "concerned"), (listed) =>
    isTheirs(listed, team) ? [concerned(listed)] : [],
  );
  const ending = await readItems(visit, filtered({ repo, team }, "running"), (listed) =>
    listedProposal(listed, visit)
      .filter(({ ends_at }) => (ends_at?.getTime() ?? now) <= now + WEEK)
      .map(periodLine),
  );
  const labels = series((await nominationLabels(visit, { repo }, team)).map(code), "or");
  return {
    title: `Meeting agenda for ${team}, ${formatDate(now)}`,
    body: paragraphs(
      repo && `For ${plain(fullName(repo.repo))}.`,
      section(
        "Nominated",
        nominated,
        labels ? `No open thread has the label ${labels}.` : "Nothing is nominated.",
      ),
      section("Proposals that wait for the team", proposed, "No proposal is waiting for a review."),
      section("Open concerns", concerns, "No concern is open."),
      section("Final comment periods that end within a week", ending, "None is about to end."),
    ),
  };
}
