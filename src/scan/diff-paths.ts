import type { FilePatch } from "./finding.js";

const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" };
const NO_FILE = "/dev/null";

/** The paths on a file's `---` and `+++` lines. `gitNames` is the rest of its `diff --git` line, if it has one. */
export function readPaths(oldLine: string, newLine: string, gitNames?: string): Omit<FilePatch, "patch"> {
  const prefix = gitNames === undefined ? /^[ab]\// : hasPrefixes(gitNames) ? /^[abciow12]\// : /^/;
  const [from, to] = [nameOn(oldLine).replace(prefix, ""), nameOn(newLine).replace(prefix, "")];
  if (to === NO_FILE) return { path: from };
  if (from === NO_FILE || from === to) return { path: to };
  // `diff -u lib.rs lib.rs.new`, or `diff -u lib.rs -`.
  if (gitNames === undefined && (to.startsWith(`${from}.`) || /^(?:-$|\/dev\/)/.test(to)))
    return { path: from };
  return { path: to, previousPath: from };
}

/** With `--no-prefix`, git writes the same name twice. */
function hasPrefixes(names: string): boolean {
  const middle = names.length >> 1;
  return names.slice(0, middle) !== names.slice(middle + 1);
}

function nameOn(line: string): string {
  // After a tab comes a date, or nothing.
  const [field = ""] = line.slice(4).split("\t", 1);
  const name = field
    .trim()
    .replace(/ \d{4}-\d\d-\d\d \d\d:[\d:.]{1,20}(?: [+-]\d{4})?$/, "")
    .trimEnd();
  return /^".*"$/.test(name) ? unquote(name.slice(1, -1)) : name;
}

/** Git writes unusual names as C strings, with UTF-8 bytes in octal. */
function unquote(name: string): string {
  return name.replace(/(?:\\[0-7]{3}){1,1020}|\\(.)/g, (sequence, char?: string) => {
    if (char) return ESCAPES[char] ?? char;
    const bytes = sequence.split("\\").slice(1);
    return new TextDecoder().decode(Uint8Array.from(bytes, (octal) => Number.parseInt(octal, 8)));
  });
}
