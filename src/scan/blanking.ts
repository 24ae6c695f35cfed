export type Span = [start: number, end: number];

/** Overwrites ordered spans with spaces, so that a search finds only code and offsets still hold. */
export function blank(text: string, spans: Span[]): string {
  if (spans.length === 0) return text;
  const parts: string[] = [];
  let kept = 0;
  for (const [start, end] of spans) {
    parts.push(text.slice(kept, start), spaces(end - start));
    kept = end;
  }
  parts.push(text.slice(kept));
  return parts.join("");
}

const RUNS = Array.from({ length: 128 }, (_, length) => " ".repeat(length));
const spaces = (length: number): string => RUNS[length] ?? " ".repeat(length);

/** Runs a global or sticky pattern from an offset. */
export function matchFrom(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

const NOT_SPACE = /\S/g;

export const skipSpace = (text: string, offset: number): number =>
  matchFrom(NOT_SPACE, text, offset)?.index ?? text.length;

/** The offset of the first `quote` that no backslash escapes, or the end of the text. */
export function closingQuote(text: string, offset: number, quote: string): number {
  let at = offset;
  while (at < text.length && text[at] !== quote) at += text[at] === "\\" ? 2 : 1;
  return Math.min(at, text.length);
}

/** The offset of the bracket that closes the one already open at `offset`, or `limit`. */
export function closingBracket(code: string, offset: number, limit: number): number {
  let depth = 1;
  for (let at = offset; at < limit; at++) {
    const char = code[at];
    if (char === "(" || char === "[" || char === "{") depth++;
    else if ((char === ")" || char === "]" || char === "}") && --depth === 0) return at;
  }
  return limit;
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}
