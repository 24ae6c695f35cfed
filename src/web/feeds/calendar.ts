import type { Context } from "hono";
import ical, { type ICalEventData, ICalEventTransparency } from "ical-generator";
import { AIMS } from "../../messages/terms.js";
import { readListed, readRepos } from "../../store/listing-reads.js";
import type { RepoRecord } from "../../store/repos.js";
import { DAY, HOUR, SECOND } from "../../text/duration.js";
import { type Filter, filterIn } from "../parameters.js";
import { fullName } from "../views/links.js";
import { filtered } from "../views/page.js";
import { listedProposal } from "../views/proposal.js";
import { trainOf } from "../views/train.js";
import { absoluteUrl, type Env, type Visit } from "../visit.js";
import { reference } from "../wording.js";
import { entryId, feedTitle, pageOf, printable, readChanges } from "./common.js";

const MOST_OF_EACH = 100;

type Event = ICalEventData & { summary: string; description?: string };

async function periodEnds(visit: Visit, filter: Filter): Promise<Event[]> {
  const running = await readListed(visit, filtered(filter, "running"), { limit: MOST_OF_EACH });
  return running.flatMap((listed) =>
    listedProposal(listed, visit).flatMap(({ id, thread, teams, disposition, ends_at }) =>
      ends_at
        ? [
            {
              id: entryId(listed, `period-${id}`),
              start: ends_at,
              summary: `Final comment period ends: ${thread.title}`,
              description: `${reference(thread)}: a proposal to ${AIMS[disposition]}, decided by ${teams.join(", ")}.`,
              url: pageOf(visit, thread),
            },
          ]
        : [],
    ),
  );
}

async function nominationEnds(visit: Visit, filter: Filter): Promise<Event[]> {
  return (await readChanges(visit, filter, MOST_OF_EACH)).flatMap(
    ([listed, { name, thread, decision_at }]) =>
      decision_at && thread.status === "open"
        ? [
            {
              id: entryId(listed, "nomination"),
              start: decision_at,
              summary: `Decision due on a breaking change: ${name}`,
              url: pageOf(visit, thread),
            },
          ]
        : [],
  );
}

function releaseDays(visit: Visit, record: RepoRecord): Event[] {
  const name = fullName(record.repo);
  return trainOf(record, visit.now).releases.flatMap(({ version, date }) =>
    date
      ? [
          {
            id: `fcpbot:${record.repo.id}:release-${version}`,
            start: date,
            end: new Date(date.getTime() + DAY),
            allDay: true,
            summary: `Release of ${name} ${version}`,
            url: absoluteUrl(visit, `/repos/${name}`) ?? record.repo.url,
          },
        ]
      : [],
  );
}

/** Deadlines and releases. */
export async function calendarFeed(context: Context<Env>): Promise<Response> {
  const { visit } = context.var;
  const filter = await filterIn(context);
  const repos = filter.repo ? [filter.repo] : await readRepos(visit);
  const events = [
    ...(await periodEnds(visit, filter)),
    ...(await nominationEnds(visit, filter)),
    ...repos.filter(({ status }) => status === "active").flatMap((record) => releaseDays(visit, record)),
  ];
  const calendar = ical({
    name: feedTitle("Deadlines and releases", filter),
    prodId: { company: "fcpbot", product: "dashboard" },
    ttl: HOUR / SECOND,
    events: events.map((event) => ({
      ...event,
      summary: printable(event.summary),
      description: event.description && printable(event.description),
      stamp: new Date(visit.now),
      transparency: ICalEventTransparency.TRANSPARENT,
    })),
  });
  return context.body(`${calendar.toString()}\r\n`, 200, { "content-type": "text/calendar; charset=utf-8" });
}
