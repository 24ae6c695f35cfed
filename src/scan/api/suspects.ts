import type { FilePatch } from "../finding.js";
import { headingOf, hunksOf } from "../hunks.js";

// Tells from a patch alone whether it may take something out of the API, so that most changes cost no further reading.
// A wrong yes costs requests; a wrong no misses a removal.

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"));

/** The patterns below look at the start of a line, and must stay quick on a minified one. */
const LONGEST_LINE = 400;

const HIDES = anyOf(
  /@(?:internal|private|hidden|api private)\b/,
  /\bdoc\(.*hidden/,
  /#!?\[cfg\((?:all\()?(?:doc)?test\b/,
  /[:=] never;?$/,
  // A comment that opens may swallow what follows.
  /^\s*\/\*(?![*!]|.*\*\/)/,
);
const JS_MARK = /@(?:experimental|alpha|beta)\b/;
const RUST_MARK = /^\s*(?!\/\/)\S.*unstable|^\s*#\[(?:macro_export|path|proc_macro)/;
const WRAPS_ITEMS = /^\s*(?:cfg_\w+|feature)! *\{/;
const COMMENT_OR_ATTRIBUTE = /^\s*(?:\/\/|\/\*.*\*\/$|\/\*(?!.*\*\/)|\*(?:\s|\/|$)|#!?\[.*\]$)/;
const IMPORT = /^\s*(?:import|use) /;
/** Nothing that is indented under such a line is API. */
const OPENS_CODE = anyOf(
  /^\s*(?:\} *)?(?:if(?! #\[)|for|while|loop|match|switch|try|catch|finally|do|let|return)\b[ ({]/,
  /\bfn \w|\bfunction[ *(]|=> *\{$/,
  /^\s*(?!pub\()(?:[a-z]+ )*[\w$#]+(?:<.*>)?\(.*\).*\{$/,
  IMPORT,
);
const STATEMENT = anyOf(
  /^\s+(?:if|else|for|while|switch|return|throw|await|yield|break|continue|case|let|match)\b(?![?:(,<]|\s*=)/,
  /^\s+(?:[-+!&|<>{}().?:=/`\]]|(?!(?:module\.)?exports\b)[\w$]+\.[\w$])/,
  /^\s+(?!constructor)[a-z_$][\w$]*!?\([^:]+\);?$/,
  IMPORT,
);
/** A line on which any word may be a name of its own. */
const LISTS_NAMES = anyOf(
  /^\s*(?:export (?:type )?[{*]|export (?:const|let|var) (?:[{[]|.*, [\w$]+ =)|pub use |(?:module\.)?exports\b(?!.*function))/,
  /^\s*(?:[a-z]+ |pub\(\w+\) )*(?:class|interface|enum|struct|trait|impl|mod|namespace|type|constructor)\b/,
  /^\s+(?:[A-Z]\w* *[{(=]|[\w$:]+(?: as \w+)?,)/,
);
const WORD = /(?:private |protected |pub\()?[\w$:./*-]+(?: as [\w$]+)?/g;

const indentOf = (line: string): number => line.search(/\S/);

/** As much of a line as says what it declares. A changed signature or value leaves that as it is. */
const headOf = (line: string): string =>
  (line.split(/(?<!\bpub)\(|(?<!\bimpl)<|[:=?{]/, 1)[0] ?? "").trim().replace(/[,;]$/, "");

const blockOf = (line: string) => ({
  indent: indentOf(line),
  head: headOf(line),
  holdsCode: OPENS_CODE.test(line),
});

function namesOn(line: string): string[] {
  const start = line.slice(0, LONGEST_LINE);
  if (!LISTS_NAMES.test(start)) return [headOf(start)];
  const kind = /^\s*((?:[a-z]+ )*)/.exec(start)?.[1];
  return (line.match(WORD) ?? []).map((word) => `${kind}${word}`);
}

function hunkMayRemove(rows: string[], heading: string, mark: RegExp): boolean {
  /** The lines that enclose the present one in the old version, outermost first. */
  let enclosing = heading ? [blockOf(heading)] : [];
  const surplus = new Map<string, number>();
  for (const row of rows) {
    const [sign, line] = [row[0], row.slice(1, LONGEST_LINE).trimEnd()];
    if (line === "" || sign === "\\") continue;
    const isCode = !COMMENT_OR_ATTRIBUTE.test(line);
    // The stars of a JSDoc comment stand one further in than its item.
    const indent = indentOf(line) - (/^\s*\*/.test(line) ? 1 : 0);
    const outer = enclosing.filter((block) => block.indent < indent);
    // The `) {` or `{` that ends a long signature goes on with the line that began it.
    if (sign !== "+" && isCode && !/^\s*(?:[){>]|where\b)/.test(line)) enclosing = [...outer, blockOf(line)];
    if (sign === " " || outer.some(({ holdsCode }) => holdsCode)) continue;
    if ((sign === "+" ? HIDES : mark).test(line) || WRAPS_ITEMS.test(line)) return true;
    if (!isCode || STATEMENT.test(line) || !/[\w\P{ASCII}]/u.test(line)) continue;
    // An item that moves to another `impl` or class leaves its own.
    const place = outer.at(-1)?.head ?? "";
    for (const name of namesOn(row.slice(1)))
      surplus.set(place + name, (surplus.get(place + name) ?? 0) + (sign === "-" ? 1 : -1));
  }
  return [...surplus.values()].some((count) => count > 0);
}

export const sourceMayRemove = (file: FilePatch): boolean =>
  hunksOf([file]).some((hunk) =>
    hunkMayRemove(
      hunk.text.split("\n").filter((row) => !row.startsWith("@@")),
      headingOf(hunk).trim().slice(0, LONGEST_LINE),
      file.path.endsWith(".rs") ? RUST_MARK : JS_MARK,
    ),
  );

const SHOWS_FLAG = /\bcfg\(.{0,200}unstable|stability::unstable|unstable\w{0,40}! *\{/;
const LOSES_TAG = /^-.*@(?:experimental|alpha|beta)\b/m;

/** An item may lose its mark, or move out from under one. */
export const mayStabilize = (file: FilePatch): boolean =>
  (file.path.endsWith(".rs") ? SHOWS_FLAG : LOSES_TAG).test(file.patch) && sourceMayRemove(file);

const NAMES_ENTRY = anyOf(
  /"(?:name|private|exports|main|module|types|typings|source|import|require|default)"\s*:|"\.[/"]/,
  /^.\s*(?:name\b|publish\b|path\b|\[lib\])/,
);

/** A new version or dependency removes nothing. */
export const manifestMayRemove = ({ patch }: FilePatch): boolean =>
  patch.split("\n").some((row) => /^[-+]/.test(row) && NAMES_ENTRY.test(row));
