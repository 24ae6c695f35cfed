import { proseBlocks } from "./blocks.js";
import { isMailHeader } from "./mail.js";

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

function isEscaped(text: string, at: number): boolean {
  let start = at;
  while (text[start - 1] === "\\") start--;
  return (at - start) % 2 === 1;
}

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
    const escaped = isEscaped(text, mark.start);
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

/** A line that is probably the writer's own, though it may be someone else's. */
export type Doubt = "under-quote" | "below-mail";

/** The lines of a comment outside code, marked quotes, HTML comments and an e-mail's unmarked tail. Linear time. */
export function writtenLines(body: string): (ProseLine & { doubt?: Doubt })[] {
  // Most commands are a comment of one plain line, in which nothing can be hidden.
  if (/^[@/][^\n\r`<]*$/.test(body)) return [{ text: body, bare: body }];
  const blocks = proseBlocks(body);
  const inQuote = blocks.flatMap(({ lines, isQuote }) => [...lines.map(() => isQuote), false]);
  const masked = maskSpans(blocks.map(({ lines }) => lines.join("\n")).join("\n\n"));
  const texts = masked.text.split("\n");
  const bares = masked.bare.split("\n");
  const lines: ReturnType<typeof writtenLines> = [];
  let below: Doubt | undefined;
  for (const [index, bare] of bares.entries()) {
    if (isMailHeader(bares, index)) {
      // Where the old message is marked as a quote, what is not marked may be a reply written below it.
      if (!inQuote[index + 2]) break;
      below = "below-mail";
    }
    lines.push({ bare, text: texts[index] ?? "", doubt: inQuote[index] ? "under-quote" : below });
  }
  return lines;
}

/** The lines that are surely the writer's own. */
export const proseLines = (body: string): ProseLine[] => writtenLines(body).filter(({ doubt }) => !doubt);
