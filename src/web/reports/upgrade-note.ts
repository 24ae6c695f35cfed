import MarkdownIt from "markdown-it";
import { topicOf, withoutComments } from "../../messages/issues/excerpts.js";

const blocks = new MarkdownIt("commonmark").disable(["inline", "text_join"]);

const BOT_SECTION = /^<!-- fcpbot:section -->.*?(?:^<!-- fcpbot:section-end -->|(?!.))/ms;

/**
 * The part of a tracking issue that says how to adapt, as its maintainers have left it; with no such heading, all
 * of it. It is given as a quotation, in which a pasted report can run no command.
 */
export function upgradeNote(description: string): string | undefined {
  const text = description.replace(/\r\n?/g, "\n").replace(BOT_SECTION, "");
  const lines = text.split("\n");
  const tokens = blocks.parse(text, {});
  const headings = tokens.flatMap(({ type, level, tag, map }, index) =>
    type === "heading_open" && level === 0 && map
      ? [{ tag, map, title: tokens[index + 1]?.content ?? "" }]
      : [],
  );
  const own = headings.find(({ title }) => topicOf(title) === "migration");
  const next = own && headings.find(({ tag, map }) => map[0] > own.map[0] && tag <= own.tag);
  const inCode = (line: number) =>
    tokens.some(({ type, map }) => type === "fence" && map && map[0] <= line && line < map[1]);
  // Hidden comments go, but not those that a sample of code shows.
  const runs: { isCode: boolean; lines: string[] }[] = [];
  for (let line = own?.map[1] ?? 0; line < (next?.map[0] ?? lines.length); line++) {
    const isCode = inCode(line);
    if (runs.at(-1)?.isCode !== isCode) runs.push({ isCode, lines: [] });
    runs.at(-1)?.lines.push(lines[line] ?? "");
  }
  const note = runs
    .map(({ isCode, lines }) => (isCode ? lines.join("\n") : withoutComments(lines.join("\n"))))
    .join("\n")
    .replace(/^\s*\n/, "")
    .trimEnd();
  if (!note) return undefined;
  const isQuoted = note.split("\n").every((line) => line.startsWith(">"));
  return isQuoted ? note : note.replace(/^/gm, "> ").replace(/^> $/gm, ">");
}
