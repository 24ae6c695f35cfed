import { BODY_LIMIT, clip } from "./markdown.js";

const marker = (id: string): string => `<!-- fcpbot:${id} -->`;

/** Signs a body so that it can be found again after an unclear failure, and fits it into GitHub's limit. */
export const withMarker = (body: string, id: string): string =>
  `${marker(id)}\n${clip(body, BODY_LIMIT - 200)}`;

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
