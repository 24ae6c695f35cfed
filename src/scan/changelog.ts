const NAME =
  /(?:^|\/)(?:change-?log|changes|history|news|releases|release[-_]?notes|unreleased)(?:\.(?:md|mdx|markdown|rst|txt))?$/i;
const NOT_OURS = /(?:^|\/)(?:node_modules|vendor|tests?|(?:__)?fixtures(?:__)?)\//;

export const isChangelog = (path: string): boolean => NAME.test(path) && !NOT_OURS.test(path);

const UNRELEASED =
  /\bun-?released\b|\bnot (?:yet )?released\b|\bupcoming\b|\bTB[AD]\b|\bin development\b|^\W*(?:v?next|main|master|head)\b/i;
const RELEASE = /^\W*(?:[\w@/.-]+[ @:]+\W*){0,2}v?\d+\.\d+|^\W*\d{4}-\d\d-\d\d|^\W*v\d+\b/i;
const BREAKING = /(?<!\b(?:non|not|no)[- ])\bbreaking\b/i;
const BULLET = /^ ?(?:[-*+]|\d+[.)])(?:\s|$)/;
const SAYS_NOTHING =
  /^[\W\d_]*(?:(?:none|nothing|n\/a|no breaking changes)(?: yet| so far)?[\W_]*)?$|^\s*<!--|^\[[^\]]*\]: /i;
/** A line in bold, or a few words before a colon, heads what follows as a real heading does. */
const LABEL = /^(?:\*\*|__)[^*_]{1,60}(?:\*\*|__):?\s*$|^\w[\w ]{0,30}:\s*$/;
const LABEL_LEVEL = 7;

interface Row {
  /** `?` stands for lines that the patch does not show. */
  sign: string;
  text: string;
}

function rowsOf(patch: string, newVersion?: string): Row[] {
  const whole = newVersion?.split(/\r?\n/);
  const rows: Row[] = [];
  let line = 1;
  for (const row of patch.split(/\r?\n/)) {
    const start = Number(/^@@ -\S+ \+(\d+)/.exec(row)?.[1] ?? Number.NaN);
    if (start > line) {
      if (whole) for (const text of whole.slice(line - 1, start - 1)) rows.push({ sign: " ", text });
      else rows.push({ sign: "?", text: "" });
      line = start;
    }
    if (row.startsWith("@@") || row.startsWith("\\")) continue;
    rows.push({ sign: row[0] ?? " ", text: row.slice(1) });
    if (row[0] !== "-") line++;
  }
  return rows;
}

function headingAt({ text }: Row, below = ""): { level: number; title: string } | undefined {
  const hashes = /^#{1,6}(?!#)(?=\s|[A-Z[])/.exec(text)?.[0].length;
  if (hashes) return { level: hashes, title: text.slice(hashes, 200).trim() };
  const underline = /^(?:={3,}|-{3,}|~{3,}|\^{3,})\s*$/.test(below) && /^\S/.test(text) && !BULLET.test(text);
  if (underline) return { level: "=-~^".indexOf(below.charAt(0)) + 1, title: text.slice(0, 200) };
  return LABEL.test(text) ? { level: LABEL_LEVEL, title: text } : undefined;
}

/** Where a line stands. Undefined is not known. */
interface Section {
  unreleased?: boolean;
  breaking?: boolean;
  /** The level of the "Breaking" heading, whose subheadings belong to it. */
  level?: number;
}

function enter(section: Section, { level, title }: { level: number; title: string }): Section {
  const breaking = BREAKING.test(title);
  const isTop = level < LABEL_LEVEL;
  if (isTop && UNRELEASED.test(title)) return { unreleased: true, breaking, level };
  if (isTop && RELEASE.test(title) && !(section.breaking && level > (section.level ?? 0)))
    return { unreleased: false, breaking: false };
  if (section.breaking && level > (section.level ?? 0)) return section;
  // A deep heading may be under a "Breaking" one that the patch does not show.
  if (!breaking && section.breaking === undefined && level > 3) return section;
  return { unreleased: section.unreleased, breaking, level };
}

/**
 * How many entries a patch adds under a "Breaking" heading in the part of a changelog that no release has yet.
 * Undefined if that depends on headings that only `newVersion`, the whole file, would show.
 */
export function countBreakingEntries(patch: string, newVersion?: string): number | undefined {
  const rows = rowsOf(patch, newVersion);
  let section: Section = { unreleased: true, breaking: false };
  let [inCode, hasBullets] = [false, false];
  // Counted, so that rewording an entry adds none.
  let [sure, possible] = [0, 0];
  for (const [index, row] of rows.entries()) {
    const { sign, text } = row;
    if (sign === "?") [section, inCode, hasBullets] = [{}, false, true];
    if (sign !== "-" && /^\s*```/.test(text)) inCode = !inCode;
    if (inCode || sign === "?") continue;
    const heading = headingAt(row, rows[index + 1]?.text);
    const isSubheading = heading && section.breaking && heading.level > (section.level ?? 0);
    if (heading && sign !== "-") [section, hasBullets] = [enter(section, heading), false];
    if (heading && !isSubheading) continue;
    const isEntry = BULLET.test(text) || (!hasBullets && /^\S/.test(text));
    hasBullets ||= BULLET.test(text);
    if (sign === " " || !isEntry || SAYS_NOTHING.test(text)) continue;
    const step = sign === "+" ? 1 : -1;
    if (section.unreleased && section.breaking) sure += step;
    else if (section.unreleased !== false && section.breaking !== false) possible += step;
  }
  return sure > 0 ? sure : possible > 0 ? undefined : 0;
}
