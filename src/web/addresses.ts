import { digest } from "../text/digest.js";

export type Query = Record<string, string | number | undefined>;

const given = (query: Query): [string, string][] =>
  Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));

export const withQuery = (path: string, query: Query): string =>
  given(query).length > 0 ? `${path}?${new URLSearchParams(given(query))}` : path;

const LONGEST_NAME = 120;

/** People choose the names of teams and repositories. As a folder, one must be safe in any address and file system. */
function folderFor(name: string): string {
  const escaped = name.replace(
    /[^\w.-]|^\.|\.$|\.(?=html$)/gi,
    (unsafe) => `~${unsafe.charCodeAt(0).toString(16)}~`,
  );
  return escaped.length > LONGEST_NAME ? `~${digest(name)}` : escaped;
}

/**
 * Where the static site keeps an address. A page is a folder, so that the links in the bot's comments lead to it,
 * and each parameter is one more: `/?team=lang` is `team=lang/index.html`.
 */
export function fileFor(path: string, { format, page, ...rest }: Query): string {
  if (path.startsWith("/assets/")) return path.slice(1);
  const isFeed = path === "/feed.atom" || path === "/calendar.ics";
  const folders = isFeed ? [] : path.split("/").filter(Boolean).map(decodeURIComponent).map(folderFor);
  const parameters = given({ ...rest, page: page === 1 ? undefined : page });
  const file = isFeed ? path.slice(1) : format === "markdown" ? "report.md" : "index.html";
  return [...folders, ...parameters.map(([name, value]) => `${name}=${folderFor(value)}`), file].join("/");
}
