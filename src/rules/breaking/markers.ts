import { proseLines } from "../../text/prose.js";
import { TYPES } from "../../text/titles.js";

// The ways in which people write "this breaks something" in a pull request's title and description.

const SCOPE = String.raw`\([^()]*\)`;

/** Conventional Commits: `feat(api)!: remove frob`. */
const CONVENTIONAL = new RegExp(String.raw`^\s*[a-z][\w-]*(?:${SCOPE})?!:`, "i");

/** The `!` in any other place near the scope and the colon. Only after a known type: `println!(x)` is a macro. */
const MISPLACED = new RegExp(
  String.raw`^\s*(?:!(?:${TYPES})(?:${SCOPE})?:|(?:${TYPES})(?:(?:${SCOPE})? ?(?:!|:!|: !(?= ))|\((?:![^()]*|[^()]*!)\):))`,
  "i",
);

/** In capitals, or with a colon: "Breaking changes in 2.0" is a page of the manual. */
const SAYS_SO = [/^[\s[(*]*BREAKING[ -]CHANGES?\b/, /^[\s[(*]*breaking[ -]changes? ?(?:[:\])]|[-–—] )/i];

export const titleSaysBreaking = (title: string): boolean =>
  [CONVENTIONAL, MISPLACED, ...SAYS_SO].some((pattern) => pattern.test(title));

/** Always in capitals. Its colon may be missing if it has a line to itself. */
const FOOTER =
  /^ {0,8}(?:(?:[-*+]|\d{1,3}[.)]) (?:\[[xX]\] )?)?[*_]{0,2}BREAKING[ -]CHANGES?[*_]{0,2}(?::[*_]{0,2}|$)/;
const NOTHING = /^[\s*_.!(-]{0,20}(?:(?:none|no|n\/?a)[\s*_.!)]{0,20})?$/i;
const HEADING = /^(#{1,6}) /;
const RELEASE_HEADING =
  /^#{1,6} [[`*]{0,2}(?:(?:release|version|[\w./-]{1,100})[`*]{0,2}:? |[\w@./-]{1,100}[@-])?[[`*]{0,2}v?\d{1,9}\.\d{1,9}\.\d/i;
/** What comes after a field that was left empty: a heading, a rule, a box, a template's next field, or a trailer. */
const NEXT_FIELD =
  /^\s{0,8}(?:#{1,6} |---|[-*] \[[ xX]\]|\*\*[\w ?/-]{1,40}(?::\*\*|\*\*:)|[a-z]{1,20}-[a-z-]{1,20}by: |(?:close|fixe?|resolve|ref)s?:? #\d)/i;

/** A block of code is the footer's text as much as a sentence is. */
const BEFORE_CODE = /BREAKING[ -]CHANGES?[*_]{0,2}:[*_]{0,2}(?= {0,8}\r?\n\s{0,20}(?:```|~~~))/g;

/** Leaves out folded blocks and a release's changelog, which speak of other changes than this one. */
function ownLines(body: string): string[] {
  const mayFold = /<\/details/i.test(body);
  let folds = 0;
  let releaseLevel = Infinity;
  return proseLines(body).flatMap(({ bare }) => {
    const wasFolded = folds > 0;
    // A block that is never closed folds the rest only if it starts its line.
    const tags = mayFold || /^ {0,3}</.test(bare) ? bare.matchAll(/<(\/?)details\b/gi) : [];
    for (const [, closing] of tags) folds = Math.max(0, folds + (closing ? -1 : 1));
    if (wasFolded || folds > 0) return [];
    const level = HEADING.exec(bare)?.[1]?.length;
    if (level !== undefined && level <= releaseLevel)
      releaseLevel = RELEASE_HEADING.test(bare) ? level : Infinity;
    return releaseLevel === Infinity && bare.trim() !== "" ? [bare.trimEnd()] : [];
  });
}

export function footerSaysBreaking(body: string): boolean {
  if (!body.includes("BREAKING")) return false;
  return ownLines(body.replace(BEFORE_CODE, "$& the code below")).some((line, index, lines) => {
    const footer = FOOTER.exec(line)?.[0];
    if (footer === undefined) return false;
    const [rest, next = ""] = [line.slice(footer.length).trim(), lines[index + 1]];
    return rest === "" ? !NEXT_FIELD.test(next) && !NOTHING.test(next) : !NOTHING.test(rest);
  });
}
