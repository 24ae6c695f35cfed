import type { Context } from "hono";
import { findRepo } from "../store/listing-reads.js";
import { wordsIn } from "../store/listing-words.js";
import type { RepoRecord } from "../store/repos.js";
import { DAY, formatDate, WEEK } from "../text/duration.js";
import { badRequest, type Env, notFound } from "./visit.js";

export interface Filter {
  repo?: RepoRecord;
  team?: string;
}

export interface Paging {
  page: number;
  size: number;
}

const LAST_PAGE = 1_000_000;

export function wholeNumber(context: Context<Env>, name: string, fallback: number, most: number): number {
  const text = context.req.query(name);
  if (!text) return fallback;
  const isValid = /^[1-9]\d*$/.test(text) && Number(text) <= most;
  return isValid ? Number(text) : badRequest(`"${name}" must be a whole number from 1 to ${most}.`);
}

export const pagingIn = (context: Context<Env>, size: number): Paging => ({
  page: wholeNumber(context, "page", 1, LAST_PAGE),
  size,
});

export function choiceIn<T extends string>(
  context: Context<Env>,
  name: string,
  choices: readonly T[],
): T | undefined {
  const text = context.req.query(name);
  if (!text) return undefined;
  return (
    choices.find((choice) => choice === text) ?? badRequest(`"${name}" must be one of ${choices.join(", ")}.`)
  );
}

export async function filterIn(context: Context<Env>): Promise<Filter> {
  const { repo, team } = context.req.query();
  return {
    repo: repo ? ((await findRepo(context.var.visit, repo)) ?? notFound()) : undefined,
    team: team?.toLowerCase() || undefined,
  };
}

const MOST_WORDS = 10;
const LONGEST_QUERY = 200;

export function wordsSought(context: Context<Env>): string[] {
  const text = context.req.query("q") ?? "";
  const words = wordsIn(text);
  return words.length <= MOST_WORDS && text.length <= LONGEST_QUERY
    ? words
    : badRequest(`A search may have at most ${MOST_WORDS} words and ${LONGEST_QUERY} characters.`);
}

/** Whole days in UTC. `until` is not included. */
export interface Span {
  from: number;
  until: number;
}

function dateIn(context: Context<Env>, name: string): number | undefined {
  const text = context.req.query(name);
  if (!text) return undefined;
  const time = /^[1-9]\d{3}-\d\d-\d\d$/.test(text) ? Date.parse(text) : Number.NaN;
  return !Number.isNaN(time) && formatDate(time) === text
    ? time
    : badRequest(`"${name}" must be a date such as 2027-01-31.`);
}

/** By default it ends today, and is four weeks long. */
export function spanIn(context: Context<Env>): Span {
  const until = (dateIn(context, "to") ?? Math.floor(context.var.visit.now / DAY) * DAY) + DAY;
  const from = dateIn(context, "from") ?? until - 4 * WEEK;
  return from < until
    ? { from, until }
    : badRequest('"from" must not be later than "to", which is today by default.');
}

export const REPO_ROUTE = "/repos/:owner/:name";
export const THREAD_ROUTE = `${REPO_ROUTE}/:number{[0-9]{1,15}}`;

export async function repoIn(context: Context<Env>): Promise<RepoRecord> {
  const { owner, name } = context.req.param();
  return (await findRepo(context.var.visit, `${owner}/${name}`)) ?? notFound();
}
