import MarkdownIt, { type Token } from "markdown-it";
import { clip, plain } from "../markdown.js";

const markdown = new MarkdownIt("commonmark").disable(["inline", "text_join", "reference"]);

const EXCERPT_LIMIT = 8000;

export interface Excerpts {
  summary?: string;
  motivation?: string;
  migration?: string;
}

/** The first that fits a heading wins, so "How to fix this change" is about migration. */
const TOPICS: [keyof Excerpts, RegExp][] = [
  [
    "migration",
    /migrat|how to (?:fix|update|adapt)|upgrad|work-?around|fixing|what (?:\w+ ){0,3}to do|action required/i,
  ],
  ["motivation", /\bwhy\b|motivation|rationale|reason|background/i],
  ["summary", /\bwhat\b|summary|description|overview|^(?:breaking )?changes?:?$/i],
];

/** Which excerpt a heading asks for, if any. */
export const topicOf = (heading: string): keyof Excerpts | undefined =>
  TOPICS.find(([, pattern]) => pattern.test(heading.replaceAll("*", "")))?.[0];

export function withoutComments(text: string): string {
  const [first = "", ...rest] = text.split("<!--");
  return (
    first + rest.map((part) => (part.includes("-->") ? part.slice(part.indexOf("-->") + 3) : "")).join("")
  );
}

function fenced(content: string, info: string): string {
  const text = clip(content.trimEnd(), EXCERPT_LIMIT / 2);
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${/^[\w+-]{0,20}/.exec(info)?.[0]}\n${text.replaceAll("<!-- fcpbot", "<!--\u200b fcpbot")}\n${fence}`;
}

/** Whole blocks up to the limit, as a quotation: commands in one are never read, and nothing in it runs on. */
function quotation(blocks: string[]): string {
  let length = 0;
  const kept = blocks.filter((block) => {
    length += block.length + 2 * block.split("\n").length;
    return length <= EXCERPT_LIMIT * 1.5;
  });
  const text = [...kept, ...(kept.length < blocks.length ? ["…"] : [])]
    .join("\n\n")
    .replace(/^((?:-|\d+\.) .*)\n\n(?=(?:-|\d+\.) )/gm, "$1\n");
  return text.replace(/^/gm, "> ").replace(/^> $/gm, ">");
}

/** A paragraph or a list item on one line; a table keeps its rows. */
function prose(text: string, item: Token | undefined): string {
  const rows = clip(text, EXCERPT_LIMIT / 2).split("\n");
  if (rows.length > 1 && rows.every((row) => row.trimStart().startsWith("|")))
    return rows.map((row) => row.trim().split("|").map(cell).join("|")).join("\n");
  const bullet = item?.type === "list_item_open" ? `${item.info}${item.info ? "." : "-"} ` : "";
  return bullet + plain(rows.join(" "));
}

const cell = (text: string): string => (/^[\s:-]*$/.test(text) ? text : ` ${plain(text)} `);

/** What a description says about what changes, why, and how to adapt. Prose stays text, and code stays code. */
export function excerptsOf(body: string): Excerpts {
  const found: Record<keyof Excerpts | "lead", string[]> = {
    lead: [],
    summary: [],
    motivation: [],
    migration: [],
  };
  let topic: string[] | undefined = found.lead;
  let topicLevel = "h0";
  const tokens = markdown.parse(body, {});
  for (const [index, { type, content, info }] of tokens.entries()) {
    const opener = tokens[index - 1];
    const text = type === "inline" ? withoutComments(content).trim() : "";
    const level =
      opener?.type === "heading_open" ? opener.tag : /^\*\*[^*]{1,60}\*\*:?$/.test(text) ? "h6" : undefined;
    if (type === "fence" || type === "code_block") topic?.push(fenced(content, info));
    else if (text && level) {
      const named = topicOf(text);
      const isBelow: boolean = topic !== found.lead && level > topicLevel;
      const isSubheading: boolean = isBelow && (!named || topic === found.migration);
      if (isSubheading) topic?.push(`**${plain(text.replaceAll("*", ""))}**`);
      else [topic, topicLevel] = [named && found[named], level];
    } else if (text) {
      // A footer comes last, under whatever heading, and says what breaks.
      (/^BREAKING[ -]CHANGE:/m.test(text) ? found.summary : topic)?.push(prose(text, tokens[index - 2]));
    }
  }
  const excerpt = (blocks: string[]) => (blocks.length > 0 ? quotation(blocks) : undefined);
  return {
    summary: excerpt([...found.lead, ...found.summary]),
    motivation: excerpt(found.motivation),
    migration: excerpt(found.migration),
  };
}
