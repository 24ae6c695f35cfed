/** A report is written once, in Markdown. Its page shows that text rendered, so the two cannot differ. */
import { link, paragraphs, plain, quietly, series } from "../../messages/markdown.js";
import { proposalName, theTeams } from "../../messages/terms.js";
import type { Listed, Selection } from "../../store/listing-reads.js";
import { formatDate, formatTime } from "../../text/duration.js";
import type { ThreadSummary } from "../views/links.js";
import { eachListed } from "../views/page.js";
import type { ProposalView } from "../views/proposal.js";
import type { Visit } from "../visit.js";
import { reference } from "../wording.js";

export interface Report {
  /** Plain text. */
  title: string;
  body: string;
}

export const markdownOf = ({ title, body }: Report): string => `# ${plain(title)}\n\n${body}\n`;

const MOST_ITEMS = 500;

/** One more than a section shows, so that it can say that there are more. */
export const readItems = (
  visit: Visit,
  selection: Selection,
  item: (listed: Listed, visit: Visit) => string[],
) => eachListed(visit, selection, item, MOST_ITEMS + 1);

export function section(title: string, items: string[], empty: string): string {
  const list = items.slice(0, MOST_ITEMS).map((item) => `- ${item.replace(/\n(?=.)/g, "\n  ")}`);
  const more = items.length > MOST_ITEMS && `Only the first ${MOST_ITEMS} are listed.`;
  return paragraphs(`## ${title}`, list.join("\n") || empty, more);
}

/** An item with a list of its own. */
export const withPoints = (line: string, points: (string | false | null)[]): string =>
  [line, ...points.filter(Boolean)].join("\n- ");

export const threadLine = (thread: ThreadSummary, url = thread.url): string =>
  `${plain(thread.title)} (${link(reference(thread), url)})`;

export const proposalLine = ({ thread, url, disposition }: ProposalView): string =>
  `${threadLine(thread, url)}: ${proposalName(disposition)}`;

export const periodLine = (running: ProposalView): string =>
  `${proposalLine(running)}, before ${theTeams(running.teams)}. Ends ${formatTime(running.ends_at?.getTime() ?? 0)}.`;

/** Pasting a report notifies nobody. */
export const people = (logins: string[]): string => series(logins.map(quietly));

export const day = (time: Date): string => formatDate(time.getTime());
