/** The path patterns of other tools, as this one writes them. */

export const EVERYTHING = "**";

/** As in CODEOWNERS and triagebot's `owners`: a pattern with no slash before its end matches at any depth. */
export function fromGitignore(written: string): string {
  const path = written.replaceAll("\\ ", " ");
  if (/^[*/]+$/.test(path)) return EVERYTHING;
  const rooted = path.slice(0, -1).includes("/") ? path.replace(/^\//, "") : `**/${path}`;
  const mayBeFolder = !/[/*]$|[^/]\.\w+$/.test(rooted);
  return mayBeFolder ? `${rooted}/**` : rooted;
}

/** A class such as `[*]`, an escaped character, or a run of stars. */
const TOKEN = /\[[!^]?\]?[^\]]*\]|\\.|\*+/g;

/** triagebot's `*` crosses folders and ours does not, so each is spelt out with `**`. */
function crossFolders(pattern: string): string {
  return pattern.replace(TOKEN, (token, at: number) => {
    if (!token.startsWith("*")) return token;
    const startsName = at === 0 || pattern[at - 1] === "/";
    const next = pattern[at + token.length];
    // The final `/**` that every pattern gets lets a last star reach into folders.
    if (next === undefined) return "*";
    if (next === "/") return startsName && token === "**" ? "**" : "*/**";
    return startsName ? "**/*" : "*{,/**/*}";
  });
}

/**
 * An entry of `trigger_files` or `mentions` matches whole names: that file, or what lies in that folder. A plain
 * pattern here is a prefix of the text instead, so `src/oven` becomes `src/oven/**`.
 */
export function fromTriggerFile(entry: string): string {
  const path = entry.replace(/\/+$/, "");
  if (/^\**$/.test(path)) return EVERYTHING;
  const isGlob = /[*?[\]{}]/.test(path);
  const pattern = isGlob ? crossFolders(path) : path.replace(/\/(?:\.?\/)+/g, "/").replaceAll("\\", "\\\\");
  // `a/**` matches the file `a` too, but `a*/**` matches only what lies in a folder.
  const orInside = pattern.endsWith("*") ? "{,/**}" : "/**";
  return (pattern.replace(/^!/, "\\!") + orInside).replace(/(?<=^|\/)\*\*(?:\/\*\*)+(?=\/|$)/g, "**");
}
