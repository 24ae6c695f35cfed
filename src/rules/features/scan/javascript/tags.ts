import type { Span } from "../blanking.js";
import { type Hunk, mapSides, type Sides } from "../hunks.js";
import type { Item, Mark } from "../marks.js";
import { readSources, type Source } from "./code.js";
import { declarationAt, skipDecorators } from "./declarations.js";

interface Tag {
  name: string;
  text: string;
  offset: number;
}

export const tagsOf = (hunk: Hunk): Sides<Mark[]> =>
  mapSides(readSources(hunk), (source) => marksOf(source, hunk.heading));

const CONTAINER = /\b(?:class|interface|enum|namespace) +([\w$]+)|\b(?:type|const) +([\w$]+) *= *\{/g;
const ABOUT_FILE = new Set(["module", "file", "fileoverview", "packageDocumentation"]);

function marksOf(source: Source, heading: string): Mark[] {
  const { text, code, docs, spotAt } = source;
  let container = lastContainer(heading);
  let searched = 0;
  return docs.flatMap((doc, index) => {
    const [start, end] = doc;
    const headless = !text.startsWith("/**", start);
    const tags = tagsIn(text, doc, headless);
    if (tags.length === 0) return [];

    container = lastContainer(code.slice(searched, start)) ?? container;
    searched = start;
    const limit = docs[index + 1]?.[0] ?? code.length;
    const at = skipDecorators(code, end, limit);
    const item: Item = { name: typedefName(tags), spot: spotAt(end - 1) };
    const standsAlone = item.name !== null || tags.some(({ name }) => ABOUT_FILE.has(name));
    if (!standsAlone && at === code.length) item.spot = null;
    else if (!standsAlone && at < limit) {
      const { name, isExported } = declarationAt(code, at);
      const isTopLevel = isExported || text[at - 1] === "\n";
      Object.assign(item, { name, spot: spotAt(at), owner: isTopLevel ? undefined : container });
    }
    return tags.map(({ name, text, offset }) => ({ name, text, spot: spotAt(offset), item, headless }));
  });
}

function lastContainer(code: string): string | undefined {
  const last = Array.from(code.matchAll(CONTAINER)).at(-1);
  return last?.[1] ?? last?.[2];
}

/** `@typedef {Object} Name` and `@callback Name` declare their item themselves. */
function typedefName(tags: Tag[]): string | null {
  const text = tags.find(({ name }) => name === "typedef" || name === "callback")?.text ?? "";
  return /^\s*([\w$.]+)/.exec(text.slice(text.lastIndexOf("}") + 1))?.[1] ?? null;
}

const MARGIN = /^\s*(?:\/?\*+\s*)?/;
const TAG_OR_CODE = /`[^`]*`|(?<=^|\s)@([A-Za-z]\w*)(?![\w/-]|\.\w)/g;
const LONGEST_TEXT = 200;

function tagsIn(text: string, [start, end]: Span, headless: boolean): Tag[] {
  const comment = text.slice(start, text.startsWith("*/", end - 2) ? end - 2 : end);
  if (!comment.includes("@")) return [];
  const tags: Tag[] = [];
  let inExample = headless && beginsInExample(comment);
  let offset = start;
  for (const line of comment.split("\n")) {
    const margin = MARGIN.exec(line)?.[0].length ?? 0;
    const content = line.slice(margin);
    if (content.startsWith("```") && !content.includes("```", 3)) inExample = !inExample;
    else if (!inExample && content.includes("@")) {
      for (const tag of tagsOnLine(content, offset + margin, line === comment && !headless)) tags.push(tag);
    }
    offset += line.length + 1;
  }
  return tags;
}

/** The first fence closes an example if it names no language and pairs with no other. */
function beginsInExample(comment: string): boolean {
  const fences = comment.match(/```.*/g) ?? [];
  return (
    fences[0]?.trim() === "```" &&
    fences.length % 2 === 1 &&
    !/@example\b/.test(comment.split("```", 1)[0] ?? "")
  );
}

/** A tag in mid-sentence is only spoken of: it counts at the start, after a full stop or a tag, or last in a one-line comment. */
function tagsOnLine(line: string, offset: number, isWholeComment: boolean): Tag[] {
  const tags: Tag[] = [];
  let previousEnd = 0;
  for (const { 0: whole, 1: name, index } of line.matchAll(TAG_OR_CODE)) {
    if (!name) continue;
    const end = index + whole.length;
    const text = line.slice(end, end + LONGEST_TEXT).trim();
    const lead = line.slice(previousEnd, index).trim();
    const followsTag = tags.length > 0 && /^(?:v?\d\S*|\{.*\})?$/.test(lead);
    if (
      index === 0 ||
      followsTag ||
      /[.!]$/.test(lead) ||
      (isWholeComment && (text === "" || tags.length > 0))
    ) {
      tags.push({ name, text, offset: offset + index });
    }
    previousEnd = end;
  }
  return tags;
}
