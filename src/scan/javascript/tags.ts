import { matchFrom, type Span } from "../blanking.js";
import { type Hunk, headingOf, mapSides, type Sides, type Spot } from "../hunks.js";
import type { Item, Mark } from "../marks.js";
import { readSources, type Source } from "./code.js";
import { declarationAt, skipDecorators } from "./declarations.js";

interface Tag {
  name: string;
  text: string;
  offset: number;
}

export const tagsOf = (hunk: Hunk, names: ReadonlySet<string>): Sides<Mark[]> =>
  mapSides(readSources(hunk), (source) => marksOf(source, names, hunk));

const CONTAINER = /\b(?:class|interface|enum|namespace) +([\w$]+)|\b(?:type|const) +([\w$]+) *= *\{/g;
const ABOUT_FILE = new Set(["module", "file", "fileoverview", "packageDocumentation"]);

function marksOf(source: Source, names: ReadonlySet<string>, hunk: Hunk): Mark[] {
  const { text, code, docs, spotAt } = source;
  const marks: Mark[] = [];
  let container: string | undefined;
  let searched = 0;
  docs.forEach((doc, index) => {
    const [start, end] = doc;
    const headless = !text.startsWith("/**", start);
    const tags = tagsIn(text, doc, headless);
    const wanted = tags.filter(({ name }) => names.has(name));
    if (wanted.length === 0) return;

    const passed = code.slice(searched, start);
    container = lastContainer(searched === 0 ? `${headingOf(hunk)}\n${passed}` : passed) ?? container;
    searched = end;
    const limit = docs[index + 1]?.[0] ?? code.length;
    const typedef = typedefName(tags);
    const standsAlone = typedef !== null || tags.some(({ name }) => ABOUT_FILE.has(name));
    const item = (standsAlone ? undefined : itemAfter(source, doc, limit, container)) ?? {
      name: typedef,
      spot: spotAt(end - 1),
    };
    for (const { name, text, offset } of wanted)
      marks.push({ name, text, spot: spotAt(offset), item, headless });
  });
  return marks;
}

/** The item between a comment and `limit`, where the next comment begins, if there is one. */
function itemAfter(source: Source, doc: Span, limit: number, container?: string): Item | undefined {
  const { text, code } = source;
  const at = skipDecorators(code, doc[1], limit);
  if (at === code.length) return { name: null, spot: null };
  if (at === limit) return undefined;
  const { name, isExported } = declarationAt(code, at);
  const isTopLevel = isExported || text[at - 1] === "\n";
  return { name, spot: spotOfItem(source, doc, at), owner: isTopLevel ? undefined : container };
}

const OPEN_PARAMETERS = /[^\n]{1,200}\(\n/y;

/**
 * Wrapped overloads share their first line, so a diff may keep that line of one that comes or goes whole.
 * Its parameters then tell the truth.
 */
function spotOfItem({ code, spotAt }: Source, [start, end]: Span, at: number): Spot {
  const [first, last] = [spotAt(start), spotAt(end - 1)];
  const isWholeComment = first.changed && first.place === last.place && first.line < last.line;
  const head = isWholeComment ? matchFrom(OPEN_PARAMETERS, code, at) : null;
  const parameters = head && spotAt(at + head[0].length);
  return parameters?.changed ? parameters : spotAt(at);
}

function lastContainer(code: string): string | undefined {
  let name: string | undefined;
  for (let match = matchFrom(CONTAINER, code, 0); match; match = CONTAINER.exec(code))
    name = match[1] ?? match[2];
  return name;
}

/** `@typedef {Object} Name` and `@callback Name` declare their item themselves. */
function typedefName(tags: Tag[]): string | null {
  const text = tags.find(({ name }) => name === "typedef" || name === "callback")?.text ?? "";
  return /^\s*([\w$.]+)/.exec(text.slice(text.lastIndexOf("}") + 1))?.[1] ?? null;
}

const MARGIN = /^\s*(?:\/?\*+\s*)?/;
const TAG_OR_CODE = /`[^`]*`|(?<=^|\s)@([A-Za-z]\w*)(?![\w/-]|\.\w)/g;
const LONGEST_TEXT = 200;

export function tagsIn(text: string, [start, end]: Span, headless: boolean): Tag[] {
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
  for (let match = matchFrom(TAG_OR_CODE, line, 0); match; match = TAG_OR_CODE.exec(line)) {
    const { 0: whole, 1: name, index } = match;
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
