import type { Context } from "hono";
import { html } from "hono/html";
import { readListed } from "../../store/listing-reads.js";
import { digest } from "../../text/digest.js";
import { filterIn } from "../parameters.js";
import { fullName, type ThreadSummary } from "../views/links.js";
import { filtered } from "../views/page.js";
import { listedProposal } from "../views/proposal.js";
import { absoluteUrl, type Env, type Visit } from "../visit.js";
import { changeOutlook, decisionWords, reference } from "../wording.js";
import { entryId, feedTitle, pageOf, printable, readChanges } from "./common.js";

const MOST_OF_EACH = 50;

interface Entry {
  id: string;
  category: "decision" | "breaking-change";
  title: string;
  summary: string;
  thread: ThreadSummary;
  updated: Date;
}

// The `html` tag escapes just what XML needs escaped.
const entryXml = (visit: Visit, { id, category, title, summary, thread, updated }: Entry) => html`
  <entry>
    <id>urn:${id}</id>
    <title>${printable(title)}</title>
    <summary>${reference(thread)}: ${printable(summary)}</summary>
    <category term="${category}"/>
    <link href="${pageOf(visit, thread)}"/>
    <link rel="related" href="${thread.url}"/>
    <updated>${updated.toISOString()}</updated>
  </entry>`;

/** Decisions, and breaking changes that are on their way. */
export async function atomFeed(context: Context<Env>): Promise<Response> {
  const { visit } = context.var;
  const filter = await filterIn(context);
  const decided = await readListed(visit, filtered(filter, "decided"), { limit: MOST_OF_EACH });
  const decisions = decided.flatMap((listed) =>
    listedProposal(listed, visit).map(
      (proposal): Entry => ({
        id: entryId(listed, `decision-${proposal.id}`),
        category: "decision",
        title: `Decided to ${proposal.disposition}: ${proposal.thread.title}`,
        summary: `${decisionWords(proposal)}.`,
        thread: proposal.thread,
        updated: proposal.ended_at ?? proposal.proposed_at,
      }),
    ),
  );
  const changes = (await readChanges(visit, filter, MOST_OF_EACH))
    .filter(
      ([, { thread, ships, error_from }]) =>
        thread.status === "open" || (error_from ?? ships)?.status !== "released",
    )
    .map(
      ([listed, change]): Entry => ({
        id: entryId(listed, "change"),
        category: "breaking-change",
        title: `Breaking change: ${change.name}`,
        summary: changeOutlook(change),
        thread: change.thread,
        updated: new Date(
          Math.max(
            listed.state.thread.updatedAt,
            change.merged_at?.getTime() ?? 0,
            listed.state.proposals.at(-1)?.since ?? 0,
          ),
        ),
      }),
    );
  const entries = [...decisions, ...changes].sort((a, b) => b.updated.getTime() - a.updated.getTime());

  const query = { repo: filter.repo && fullName(filter.repo.repo), team: filter.team };
  const [self, page] = ["/feed.atom", "/"].map((path) => absoluteUrl(visit, path, query));
  const links =
    self &&
    html`
  <link rel="self" href="${self}"/>
  <link href="${page}"/>`;
  const id = self ?? `urn:fcpbot:${digest([visit.only, query])}`;
  const xml = await html`<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>${id}</id>
  <title>${feedTitle("Decisions and breaking changes", filter)}</title>
  <author><name>fcpbot</name></author>${links}
  <updated>${(entries[0]?.updated ?? new Date(visit.now)).toISOString()}</updated>${entries.map((entry) => entryXml(visit, entry))}
</feed>
`;
  return context.body(xml.toString(), 200, { "content-type": "application/atom+xml; charset=utf-8" });
}
