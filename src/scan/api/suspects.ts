import type { FilePatch } from "../finding.js";
import { headingOf, hunksOf } from "../hunks.js";

// Tells from a patch alone whether it may take something out of the API, so that most changes cost no further reading.
// A wrong yes costs requests; a wrong no misses a removal.

const WITHDRAWS =
  /@(?:internal|private|hidden)\b|\bdoc\(.*hidden|#!?\[cfg\((?:all\()?(?:doc)?test\b|^\s*\/\*(?!.*\*\/)(?![*!])/;
const MOVES_MARK = /unstable|#\[(?:macro_export|path|proc_macro)|^\s*(?:cfg_\w+|feature)! *\{/;
const UNSTABLE_TAG = /@(?:experimental|alpha|beta)\b/;
const COMMENT = /^\s*(?:\/\/|\/\*.*\*\/\s*$|\/\*(?!.*\*\/)|\*(?:\s|\/|$)|#!?\[.*\]\s*$)/;
const OPENS_CODE =
  /^\s*(?:\} *)?(?:if|else|for|while|loop|match|switch|try|catch|finally|do|let|return)\b[ ({]|\bfn \w|\bfunction\b|=> *\{$|^\s*(?:[a-z]+ )*[\w$#]+(?:<.*>)?\(.*\).*\{$/;
const STATEMENT =
  /^\s*(?:(?:if|else|for|while|switch|return|throw|await|yield|break|continue|case|let|match)\b(?![?:(,<]|\s*=)|(?:if|for|while|switch) \(|this\.|self\.|[^\w$'"[#*]|(?!(?:module\.)?exports\b)[\w$]+\.[\w$]|[\w$]+!?\(.*\);?$(?<!\(\);))/;
const LISTS_NAMES =
  /^\s*(?:export (?:type )?[{*]|export (?:const|let|var) [{[]|export default|(?:pub\S* )?use |import |(?:module\.)?exports\b)/;
const HOLDS_MEMBERS = /\b(?:class|interface|enum|struct|trait|impl|mod|namespace|type)\b/;

const indentOf = (line: string): number => line.search(/\S/);

/** As much of a line as says what it declares. A changed signature or value leaves that as it is. */
function declarationIn(line: string): string {
  const isWhole = LISTS_NAMES.test(line) || (HOLDS_MEMBERS.test(line) && !/\bfn\b|\bfunction\b/.test(line));
  return (isWhole ? line : (line.split(/(?<!\bpub)[(<]|[:=?]/, 1)[0] ?? "")).trim().replace(/[,;]$/, "");
}

function hunkMayRemove(rows: string[], heading: string, isRust: boolean): boolean {
  /** The lines that enclose the present one in the old version, outermost first. */
  let enclosing = heading.trim() ? [heading.trim()] : [];
  const surplus = new Map<string, number>();
  for (const row of rows) {
    const [sign, line] = [row[0], row.slice(1).trimEnd()];
    if (line === "" || sign === "\\") continue;
    const isComment = COMMENT.test(line);
    const outer = isComment ? enclosing : enclosing.filter((above) => indentOf(above) < indentOf(line));
    // The `) {` or `{` that ends a long signature goes on with the line that began it.
    if (sign !== "+" && !isComment && !/^\s*(?:[){>]|where\b)/.test(line)) enclosing = [...outer, line];
    if (sign === " " || outer.some((above) => OPENS_CODE.test(above))) continue;
    if (sign === "+" && WITHDRAWS.test(line)) return true;
    const isMark = isRust ? MOVES_MARK.test(line) && !/^\s*\/\//.test(line) : UNSTABLE_TAG.test(line);
    if (isMark && sign === "-") return true;
    if (isComment || (indentOf(line) > 0 && STATEMENT.test(line))) continue;
    // An item that moves to another `impl` or class leaves its own.
    const key = `${outer.map(declarationIn)} ${declarationIn(line)}`;
    if (/\w/.test(line)) surplus.set(key, (surplus.get(key) ?? 0) + (sign === "-" ? 1 : -1));
  }
  return [...surplus.values()].some((count) => count > 0);
}

export const sourceMayRemove = (file: FilePatch): boolean =>
  hunksOf([file]).some((hunk) =>
    hunkMayRemove(
      hunk.text.split("\n").filter((row) => !row.startsWith("@@")),
      headingOf(hunk),
      file.path.endsWith(".rs"),
    ),
  );

const SHOWS_FLAG = /\bcfg\b.*unstable|stability::unstable|unstable\w*! *\{/;
const LOSES_TAG = /^-.*@(?:experimental|alpha|beta)\b/m;

/** An item may lose its mark, or move out from under one. */
export const mayStabilize = (file: FilePatch): boolean =>
  (file.path.endsWith(".rs") ? SHOWS_FLAG : LOSES_TAG).test(file.patch) && sourceMayRemove(file);

const NAMES_ENTRY =
  /^[-+].*?(?:"(?:name|private|exports|main|module|types|typings|source|import|require|default|\.[^"]*)"\s*:|"\.\/)|^[-+]\s*(?:(?:name|publish|path)\b|\[lib\])/m;

/** A new version or dependency removes nothing. */
export const manifestMayRemove = ({ patch }: FilePatch): boolean => NAMES_ENTRY.test(patch);
