import { proseBlocks } from "./blocks.js";

/** A line that a person wrote in their own voice. */
export interface ProseLine {
  /** Without HTML comments. */
  text: string;
  /** The same length as `text`, with code and quotations masked too. */
  bare: string;
}

const MASK = "\u0000";
const fill = (text: string, filler: string): string => text.replace(/[^\n]/g, filler);

interface Mark {
  start: number;
  end: number;
  text: string;
  /** The index of the mark that closes this one. */
  closer?: number;
}

const MARKS = /\n\n|`+|<!--|-->|<\/?(?:pre|code|blockquote)(?=[\s>])/gi;

/** Finds everything that opens a span and pairs it with its end, in one backward pass. */
function pairedMarks(text: string): Mark[] {
  const marks: Mark[] = [...text.matchAll(MARKS)].map(({ index, 0: found }) => ({
    start: index,
    end: index + found.length,
    text: found.toLowerCase(),
  }));
  const nextBackticks = new Map<number, number>();
  const closingTags = new Map<string, number[]>(["pre", "code", "blockquote"].map((tag) => [tag, []]));
  let nextCommentEnd: number | undefined;
  for (const [index, mark] of [...marks.entries()].reverse()) {
    const escaped = text[mark.start - 1] === "\\";
    if (mark.text === "\n\n") nextBackticks.clear();
    else if (mark.text === "-->") nextCommentEnd = index;
    else if (mark.text.startsWith("</")) closingTags.get(mark.text.slice(2))?.push(index);
    else if (mark.text.startsWith("`")) {
      mark.closer = nextBackticks.get(mark.text.length - Number(escaped));
      nextBackticks.set(mark.text.length, index);
    } else if (escaped) continue;
    else if (mark.text === "<!--") mark.closer = nextCommentEnd;
    else mark.closer = closingTags.get(mark.text.slice(1))?.pop();
  }
  return marks;
}

/** An unclosed comment or `<pre>` that starts a line hides all that follows. */
const runsToTheEnd = (text: string, mark: Mark): boolean =>
  ["<!--", "<pre", "<blockquote"].includes(mark.text) &&
  /(?:^|\n) {0,3}$/.test(text.slice(Math.max(0, mark.start - 4), mark.start));

function maskSpans(source: string): ProseLine {
  const marks = pairedMarks(source);
  let text = "";
  let bare = "";
  for (const mark of marks) {
    if (mark.start < text.length) continue;
    const end = marks[mark.closer ?? -1]?.end ?? (runsToTheEnd(source, mark) ? source.length : undefined);
    if (end === undefined) continue;
    const before = source.slice(text.length, mark.start);
    const span = source.slice(mark.start, end);
    const hidden = mark.text === "<!--";
    text += before + (hidden ? fill(span, " ") : span);
    bare += before + fill(span, hidden ? " " : MASK);
  }
  const rest = source.slice(text.length);
  return { text: text + rest, bare: bare + rest };
}

/** Mail programs wrap a long `On DATE, NAME wrote:` onto a second line. */
const startsEmailTail = (line: string, next = ""): boolean =>
  /^\s*On\s/.test(line) &&
  (/\d/.test(line) ? [line, next] : [line]).some((text) => text.trimEnd().endsWith("wrote:"));

/** The lines of a comment outside code, quotes, HTML comments and an e-mail's quoted tail. Linear time. */
export function proseLines(body: string): ProseLine[] {
  // Most commands are a comment of one plain line, in which nothing can be hidden.
  if (/^[@/][^\n\r`<]*$/.test(body)) return [{ text: body, bare: body }];
  const masked = maskSpans(proseBlocks(body).join("\n\n"));
  const texts = masked.text.split("\n");
  const bares = masked.bare.split("\n");
  const tail = bares.findIndex((line, index) => startsEmailTail(line, bares[index + 1]));
  return bares
    .slice(0, tail < 0 ? undefined : tail)
    .map((bare, index) => ({ bare, text: texts[index] ?? "" }));
}
