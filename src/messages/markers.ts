import { BODY_LIMIT, clip } from "./markdown.js";

const marker = (id: string): string => `<!-- fcpbot:${id} -->`;

/** For the marker, and for the seal that a workflow adds. */
const RESERVED = 500;

/** Signs a body so that it can be found again, and fits it into GitHub's limit. */
export const withMarker = (body: string, id: string): string =>
  `${marker(id)}\n${clip(body, BODY_LIMIT - RESERVED)}`;

type Details = Partial<Record<"cause" | "refuses" | "record", string>>;

/** Hides these on the marker's line, as far as they fit. */
export function withDetails(body: string, details: Details): string {
  let pairs = "";
  for (const [name, value] of Object.entries(details)) {
    if (value && body.length + pairs.length + value.length < BODY_LIMIT - RESERVED)
      pairs += ` ${name}=${value}`;
  }
  return pairs ? body.replace("\n", () => `<!--${pairs} -->\n`) : body;
}

/** The marker that a post starts with. */
export function markerOf(body: string): { id: string; details: Details } | undefined {
  const [, id, pairs = ""] = /^<!-- fcpbot:(\S+) -->(?:<!-- ([^>\n]*) -->)?/.exec(body) ?? [];
  const details = [...pairs.matchAll(/(?:^| )(cause|refuses|record)=(\S+)/g)].map(([, name, value]) => [
    name,
    value,
  ]);
  return id ? { id, details: Object.fromEntries(details) } : undefined;
}

/** Only a marker that starts a line counts, and users' text never starts one. */
export const markersIn = (body: string): string[] =>
  [...body.matchAll(/^<!-- fcpbot:(\S+) -->/gm)].map(([, id = ""]) => id);

const [SECTION_START, SECTION_END] = [marker("section"), marker("section-end")];

/** The part of an issue that the bot keeps current. */
export const section = (content: string): string => `${SECTION_START}\n${content}\n${SECTION_END}`;

const NO_ROOM = "_This issue is too long for me to keep its status here._";

/** Redraws the section and leaves the rest alone. If someone removed its markers, it is added at the end. */
export function withSection(body: string, content: string): string {
  const end = [...body.matchAll(new RegExp(`^${SECTION_END}`, "gm"))].at(-1)?.index ?? -1;
  const start = end < 0 ? -1 : body.lastIndexOf(SECTION_START, end);
  const [before, after] =
    start < 0 ? [`${body}\n\n`, ""] : [body.slice(0, start), body.slice(end + SECTION_END.length)];
  // GitHub's editor saves CRLF, which is no reason to write.
  if (start >= 0 && body.slice(start, end + SECTION_END.length).replaceAll("\r\n", "\n") === section(content))
    return body;
  const fitting = [content, NO_ROOM].map((text) => before + section(text) + after);
  return fitting.find(({ length }) => length <= BODY_LIMIT) ?? body;
}
