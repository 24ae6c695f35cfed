import { compileGlob, isGlob, splitExclusions } from "./glob.js";

interface PathPattern {
  /** What every matching path starts with. */
  prefix: string;
  matches(path: string): boolean;
}

function compile(pattern: string): PathPattern {
  if (!isGlob(pattern)) return { prefix: pattern, matches: (path) => path.startsWith(pattern) };
  const regex = compileGlob(pattern.endsWith("/") ? `${pattern}**/*` : pattern);
  // Looking for the longest plain part is far cheaper than the regex, and rules out most paths.
  const parts = pattern.replace(/\\.|[[{].*[\]}]|[[{].*/g, "*").split(/[*?/]/);
  const needle = parts.reduce((longest, part) => (part.length > longest.length ? part : longest));
  return {
    prefix: pattern.slice(0, pattern.search(/\/?[*?[{\\]/)),
    // A folder may well be called `[id]`, so a glob is tried as a prefix too.
    matches: (path) => path.includes(needle) && (regex.test(path) || path.startsWith(pattern)),
  };
}

/** Visits only the run of sorted paths that start with the prefix. */
function someUnder(sorted: string[], prefix: string, test: (path: string) => boolean): boolean {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? "") < prefix) low = middle + 1;
    else high = middle;
  }
  for (let path = sorted[low]; path?.startsWith(prefix); path = sorted[++low]) {
    if (test(path)) return true;
  }
  return false;
}

/** The names whose `files` match at least one path that none of their `!` patterns excludes. */
export function labelsForFiles(auto: Record<string, { files: string[] }>, paths: string[]): string[] {
  const sorted = paths.toSorted();
  const isTouched = (files: string[]): boolean => {
    const { included, excluded } = splitExclusions(files);
    const exclusions = excluded.map(compile);
    const isExcluded = (path: string) => exclusions.some(({ matches }) => matches(path));
    return included
      .map(compile)
      .some(({ prefix, matches }) => someUnder(sorted, prefix, (path) => matches(path) && !isExcluded(path)));
  };
  return Object.entries(auto).flatMap(([label, { files }]) => (isTouched(files) ? [label] : []));
}
