import { LRUCache } from "lru-cache";
import picomatch from "picomatch";

/** Matching backtracks: each spare star multiplies the worst case by a name's length, each `{a,b}` by its choices. */
const LIMITS = { length: 256, spareStars: 2, choices: 64 };

const compiled = new LRUCache<string, RegExp>({ max: 10_000 });

export const isGlob = (pattern: string): boolean => /[*?[{\\]/.test(pattern);

/** A pattern that matches this text and nothing else. */
export const escapeGlob = (text: string): string => text.replace(/^!|[*?[\]{}\\]/g, "\\$&");

/** picomatch would pass `()|+` on as regex syntax, drop quotes, and fold a run of backslashes into one. */
function protect(text: string): string {
  if (text === "\\\\") return "\\x5c";
  return text.startsWith("\\") ? text : `\\${text}`;
}

/** Only `*`, `**`, `?`, `[a-z]` and `{a,b}` are special. */
export function compileGlob(pattern: string): RegExp {
  const known = compiled.get(pattern);
  if (known) return known;
  const plain = pattern.replace(/\\.|[()|+"]/g, protect);
  const options = {
    dot: true,
    noextglob: true,
    nonegate: true,
    posix: true,
    windows: false,
    fastpaths: false,
  };
  const regex = picomatch.makeRe(plain, { ...options, flags: "s" });
  compiled.set(pattern, regex);
  return regex;
}

/** picomatch gives a regex that matches nothing for a pattern such as `[z-a]`. */
export const isMalformedGlob = (pattern: string): boolean => compileGlob(pattern).source === "$^";

/** Why matching this pattern could take too long, if it could. */
export function whyGlobStalls(pattern: string): string | undefined {
  if (pattern.length > LIMITS.length) return `it is longer than ${LIMITS.length} characters`;
  // A final `/**` takes whatever is left, and so costs nothing.
  const names = pattern
    .replace(/\\./g, "_")
    .replace(/(?:\/\*\*|\{,\/\*\*\})$/, "")
    .split("/");
  const starsByName = names.map((name) => name.match(/\*+/g)?.length ?? 0);
  const globstars = names.filter((name) => name.includes("**")).length;
  const spare = [...starsByName, globstars].reduce((sum, count) => sum + Math.max(0, count - 1), 0);
  if (spare > LIMITS.spareStars) return "it has too many stars";
  const groups = names.join("/").split("{").slice(1);
  const choices = groups.reduce((product, group) => product * Math.max(2, group.split(",").length), 1);
  return choices > LIMITS.choices ? `its braces give more than ${LIMITS.choices} choices` : undefined;
}

/** Separates the `!` patterns, which exclude wherever they stand in the list. */
export function splitExclusions(patterns: string[]): { included: string[]; excluded: string[] } {
  return {
    included: patterns.filter((pattern) => !pattern.startsWith("!")),
    excluded: patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1)),
  };
}

/** A label is one name, so its slashes are hidden from the matcher. */
const flatten = (text: string): string => text.toLowerCase().replaceAll("/", "\ue000");

/** Whether a pattern matches the label and no `!` pattern does, without case. */
export function matchesLabel(patterns: string[], label: string): boolean {
  const name = flatten(label);
  const matches = (pattern: string) =>
    flatten(pattern) === name || (isGlob(pattern) && compileGlob(flatten(pattern)).test(name));
  const { included, excluded } = splitExclusions(patterns);
  return included.some(matches) && !excluded.some(matches);
}
