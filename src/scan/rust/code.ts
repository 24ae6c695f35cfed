import { blank, closingBracket, closingQuote, matchFrom, type Span } from "../blanking.js";
import { type Hunk, mapSides, type Side, type Sides, sidesOf } from "../hunks.js";

/** A side, with a copy of its text in which comments, and the insides of strings and of `quote!`, are blank. */
export interface Source extends Side {
  code: string;
}

export function readSources(hunk: Hunk): Sides<Source> {
  const sides = sidesOf(hunk);
  // Both sides begin in the same state, though only one of them may show which.
  const closer = pendingCloser(sides.before.text) ?? pendingCloser(sides.after.text);
  return mapSides(sides, ({ text, spotAt }) => ({
    text,
    spotAt,
    code: withoutTemplates(blank(text, inertSpans(text, closer))),
  }));
}

const QUOTE = /\b(?:parse_)?quote(?:_spanned)?!\s*[({[]/g;
/** `#name`, which is Rust only within `quote!`. */
const INTERPOLATION = /(?<![\w"#])#[a-z_]/;

/** What a macro writes is its users' code, not this crate's. */
function withoutTemplates(code: string): string {
  const spans: Span[] = [];
  for (let match = matchFrom(QUOTE, code, 0); match; match = matchFrom(QUOTE, code, spans.at(-1)?.[1] ?? 0)) {
    const inside = match.index + match[0].length;
    spans.push([inside, closingBracket(code, inside, code.length)]);
  }
  const rest = blank(code, spans);
  // The hunk began inside a template.
  return INTERPOLATION.test(rest) ? blank(rest, [[0, rest.length]]) : rest;
}

const OPENER = /\/\/|\/\*|\b[bc]?r#{0,255}"|"|'(?:\\.[^'\n]{0,8}|[^\\'\n])'/gu;
const DELIMITER = /\*\/|\/\/.*|\/\*|'\\?"'|\\"|"#*/g;
const BEFORE_OPENING_QUOTE = /(?:[\s([{=,!&|<>:]|\b[bc]|\b[bc]?r#*)$/;
const AFTER_CLOSING_QUOTE = /^(?:[,;)\]]+ *(?:\n|$)|\s*\)[\];]|\.\w+\(|\s*$)/;

/** If the text seems to begin inside a comment or a string, the delimiter that will end it. */
function pendingCloser(text: string): string | undefined {
  for (let match = matchFrom(DELIMITER, text, 0); match; match = DELIMITER.exec(text)) {
    const { 0: token, index } = match;
    if (token === "*/") return token;
    if (token === "/*") break;
    if (token[0] !== '"') continue;
    const before = text.slice(Math.max(0, index - 8), index);
    const closes = AFTER_CLOSING_QUOTE.test(text.slice(index + token.length, index + token.length + 40));
    const standsAlone = /(?:^|\n) *$|^ +$/.test(before);
    const continuesString = text.slice(0, index).includes("\\\n");
    if (continuesString || (closes && standsAlone) || (index > 0 && !BEFORE_OPENING_QUOTE.test(before))) {
      return token;
    }
    return undefined;
  }
  return undefined;
}

function inertSpans(text: string, closer: string | undefined): Span[] {
  const spans: Span[] = [];
  const skipTo = (start: number, end: number, delimiter = ""): number => {
    spans.push([start, end]);
    return end + delimiter.length;
  };
  const endOf = (delimiter: string, start: number): number => {
    const end = delimiter === '"' ? closingQuote(text, start, '"') : text.indexOf(delimiter, start);
    return end < 0 ? text.length : end;
  };

  let at = 0;
  if (closer === "*/") at = skipTo(0, commentEnd(text, 0));
  else if (closer) at = skipTo(0, endOf(closer, 0), closer);

  for (let match = matchFrom(OPENER, text, at); match; match = matchFrom(OPENER, text, at)) {
    const { 0: opener, index } = match;
    const inside = index + opener.length;
    if (opener === "//") at = skipTo(index, endOf("\n", inside));
    else if (opener === "/*") at = skipTo(index, commentEnd(text, inside));
    else if (opener === '"') at = skipTo(inside, endOf('"', inside), '"');
    else if (opener[0] === "'") at = skipTo(index, inside);
    else {
      const delimiter = `"${opener.replace(/[^#]/g, "")}`;
      const end = text.indexOf(delimiter, inside);
      at = skipTo(inside, end < 0 ? text.length : end, delimiter);
    }
  }
  return spans;
}

const COMMENT_EDGE = /\/\*|\*\//g;

/** Block comments nest. */
function commentEnd(text: string, inside: number): number {
  let at = inside;
  for (let depth = 1; depth > 0; ) {
    const edge = matchFrom(COMMENT_EDGE, text, at);
    if (!edge) return text.length;
    depth += edge[0] === "/*" ? 1 : -1;
    at = edge.index + 2;
  }
  return at;
}
