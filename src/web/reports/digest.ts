import { link, paragraphs, plain, quietly } from "../../messages/markdown.js";
import { AIMS, theTeams } from "../../messages/terms.js";
import { loginsOf } from "../../rules/model/people.js";
import type { Listed } from "../../store/listing-reads.js";
import { DAY, formatDate } from "../../text/duration.js";
import type { Filter, Span } from "../parameters.js";
import { commentUrl, fullName, threadSummary } from "../views/links.js";
import { filtered } from "../views/page.js";
import { listedProposal } from "../views/proposal.js";
import type { Visit } from "../visit.js";
import { day, people, periodLine, type Report, readItems, section, threadLine, withPoints } from "./parts.js";

/** A recorded decision was taken at some earlier time, which the bot does not know. */
const decided = (listed: Listed, visit: Visit): string[] =>
  listedProposal(listed, visit).flatMap(({ thread, url, teams, disposition, ended_at, origin }) =>
    ended_at && origin?.kind !== "recorded"
      ? [
          `${threadLine(thread, url)}: on ${day(ended_at)} ${theTeams(teams)} decided to **${AIMS[disposition]}**.`,
        ]
      : [],
  );

function goal({ repo, state }: Listed): string[] {
  const thread = threadSummary(repo, state);
  const { done = 0, total = 0, update } = state.goalReport ?? {};
  const owners = loginsOf(state.thread.assignees);
  return [
    withPoints(`${threadLine(thread)}: ${total > 0 ? `${done} of ${total} done` : "no checklist"}`, [
      owners.length > 0 ? `Owned by ${people(owners)}` : "Nobody is assigned",
      update
        ? `${link("Latest update", commentUrl(thread.url, update.url))} by ${quietly(update.by)} on ${formatDate(update.at)}`
        : "No update yet",
    ]),
  ];
}

export async function digestReport(visit: Visit, { repo }: Filter, during: Span): Promise<Report> {
  const decisions = await readItems(visit, { ...filtered({ repo }, "decided"), during }, decided);
  const running = await readItems(visit, filtered({ repo }, "running"), (listed) =>
    listedProposal(listed, visit).map(periodLine),
  );
  const goals = await readItems(visit, filtered({ repo }, "goal"), goal);
  const today = formatDate(visit.now);
  return {
    title: `Digest for ${formatDate(during.from)} to ${formatDate(during.until - DAY)}`,
    body: paragraphs(
      repo && `For ${plain(fullName(repo.repo))}.`,
      section("Decided", decisions, "Nothing was decided in this time."),
      section(`In final comment period on ${today}`, running, "No final comment period is running."),
      section(`Goals on ${today}`, goals, "No goal is being followed."),
    ),
  };
}
