import type { Post, Thread } from "../model.js";
import { invalid } from "../refusal.js";
import type { Call } from "./context.js";

const positive = (text: string | undefined, otherwise: number): number =>
  Number(text) >= 1 ? Math.floor(Number(text)) : otherwise;

export const pageSize = (c: Call): number => Math.min(positive(c.req.query("per_page"), 30), 100);

/** A `Link` header entry: this request with one parameter changed. */
export function link(c: Call, rel: string, parameter: string, value: number | bigint): string {
  const { pathname, search } = new URL(c.req.url);
  const url = new URL(c.var.hub.apiUrl + pathname + search);
  url.searchParams.set(parameter, String(value));
  return `<${url}>; rel="${rel}"`;
}

/** The page that was asked for. Sets the `Link` header. */
export function pageOf<T>(c: Call, items: T[]): T[] {
  const size = pageSize(c);
  const page = positive(c.req.query("page"), 1);
  const last = Math.ceil(items.length / size);
  const links = Object.entries({
    ...(page < last && { next: page + 1, last }),
    ...(page > 1 && { prev: page - 1, first: 1 }),
  }).map(([rel, number]) => link(c, rel, "page", number));
  if (links.length > 0) c.header("link", links.join(", "));
  return items.slice((page - 1) * size, page * size);
}

export const listJson = <T>(c: Call, items: T[], json: (item: T) => object): Response =>
  c.json(pageOf(c, items).map(json));

/** A query parameter with fixed values, the first being its default. */
export function choice<const T extends string>(c: Call, name: string, values: [T, ...T[]]): T {
  const given = c.req.query(name) ?? values[0];
  const chosen = values.find((value) => value === given);
  if (!chosen) throw invalid("Request", name, `${name} must be one of ${values.join(", ")}`);
  return chosen;
}

export function updatedSince<T extends Post>(c: Call, posts: T[]): T[] {
  const given = c.req.query("since");
  if (given === undefined) return posts;
  const since = Date.parse(given);
  if (Number.isNaN(since)) throw invalid("Request", "since", "since must be in ISO 8601 format");
  return posts.filter(({ updatedAt }) => updatedAt >= since);
}

export function inOrder<T extends Post>(
  posts: T[],
  sort: "created" | "updated",
  direction: "asc" | "desc",
): T[] {
  const time = sort === "created" ? "createdAt" : "updatedAt";
  const sorted = posts.toSorted((a, b) => a[time] - b[time] || a.id - b.id);
  return direction === "asc" ? sorted : sorted.reverse();
}

/** Threads by `state`, `sort` and `direction`. */
export function threadsAsAsked(c: Call, threads: Thread[]): Thread[] {
  const state = choice(c, "state", ["open", "closed", "all"]);
  const chosen = threads.filter(({ closed }) => state === "all" || (state === "open") === !closed);
  return inOrder(chosen, choice(c, "sort", ["created", "updated"]), choice(c, "direction", ["desc", "asc"]));
}
