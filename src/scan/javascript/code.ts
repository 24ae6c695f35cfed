import { blank, lineEnd, matchFrom, type Span } from "../blanking.js";
import { type Hunk, mapSides, type Side, type Sides, sidesOf } from "../hunks.js";

/** A side, with a copy of its text in which comments, templates and regular expressions are blank. */
export interface Source extends Side {
  code: string;
  /** The JSDoc comments. One that began above the hunk is taken for JSDoc. */
  docs: Span[];
}

type State = "comment" | "template" | "code";

export function readSources(hunk: Hunk): Sides<Source> {
  const sides = sidesOf(hunk);
  // Both sides begin in the same state, though only one of them may show which.
  const state = openingState(sides.before.text) ?? openingState(sides.after.text) ?? "code";
  return mapSides(sides, (side) => ({ ...side, ...separate(side.text, state) }));
}

/** A whole file, with its comments, templates and regular expressions blank. */
export const codeOf = (text: string): string => separate(text, "code").code;

/** A generator method begins with a star too. */
const COMMENT_LINE = /^\s*\*(?:\/|@|(?=\s|$)(?! [\w$[\].]+\(.*\{\s*(?:\n|$)))/;
const DELIMITER = /\/\*|\*\/(?=\s|$)|\/\/.*|\\.|`|"[^"\n]*"|'[^'\n]*'/g;
const AFTER_TEMPLATE = /^(?:[,;)\]]+ *(?:\n|$)|\.\w+\()/;

function openingState(text: string): State | undefined {
  if (COMMENT_LINE.test(text)) return "comment";
  // Comments without a margin of stars show only by their end.
  const end = /\/\*|(?:^|\s)\*\/(?=\s|$)/.exec(text);
  if (end && end[0] !== "/*") return "comment";
  if (!text.includes("`")) return undefined;
  for (const { 0: token, index } of text.matchAll(DELIMITER)) {
    if (token === "/*") break;
    if (token === "`") return AFTER_TEMPLATE.test(text.slice(index + 1, index + 40)) ? "template" : undefined;
  }
  return undefined;
}

const TOKEN = /[/`'"]/g;
const TOKEN_OR_BRACE = /[/`'"{}]/g;
const TEMPLATE_EDGE = /\\.|`|\$\{/gs;
const BEFORE_REGEX = /(?:[(,=:[!&|?;{]|=>|\breturn|^)\s*$/;

function separate(text: string, state: State): Pick<Source, "code" | "docs"> {
  const inert: Span[] = [];
  const docs: Span[] = [];
  /** The open braces inside templates, innermost last. */
  const braces: ("${" | "{")[] = [];

  const skip = (start: number, end: number): number => {
    inert.push([start, end]);
    return end;
  };
  const comment = (start: number, inside: number, isDoc: boolean): number => {
    const close = text.indexOf("*/", inside);
    const end = close < 0 ? text.length : close + 2;
    if (isDoc) docs.push([start, end]);
    return skip(start, end);
  };
  const template = (start: number): number => {
    let edge = matchFrom(TEMPLATE_EDGE, text, start);
    while (edge?.[0].startsWith("\\")) edge = TEMPLATE_EDGE.exec(text);
    if (edge?.[0] === "${") braces.push("${");
    return skip(start, edge?.index ?? text.length) + (edge?.[0].length ?? 0);
  };
  const slash = (at: number): number => {
    if (text[at + 1] === "*") return comment(at, at + 2, text[at + 2] === "*" && text[at + 3] !== "/");
    if (text[at + 1] === "/") return skip(at, lineEnd(text, at));
    const isRegex = BEFORE_REGEX.test(text.slice(Math.max(0, at - 12), at));
    return isRegex ? skip(at + 1, literalEnd(text, at)) + 1 : at + 1;
  };

  let at = state === "comment" ? comment(0, 0, true) : state === "template" ? template(0) : 0;
  for (;;) {
    const match = matchFrom(braces.length > 0 ? TOKEN_OR_BRACE : TOKEN, text, at);
    if (!match) return { code: blank(text, inert), docs };
    const { 0: token, index } = match;
    at = index + 1;
    if (token === "/") at = slash(index);
    else if (token === "{") braces.push("{");
    else if (token === "`" || (token === "}" && braces.pop() === "${")) at = template(at);
    else if (token !== "}") at = literalEnd(text, index) + 1;
  }
}

/** A string or regular expression ends with its line at the latest, so a wrong guess does not spread. */
function literalEnd(text: string, start: number): number {
  const delimiter = text[start];
  let inClass = false;
  let at = start + 1;
  for (; at < text.length && text[at] !== "\n" && (inClass || text[at] !== delimiter); at++) {
    if (text[at] === "\\") at++;
    else if (delimiter === "/" && (text[at] === "[" || text[at] === "]")) inClass = text[at] === "[";
  }
  return Math.min(at, text.length);
}
