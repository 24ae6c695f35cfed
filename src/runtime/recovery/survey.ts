import { DEFAULT_CONFIG } from "../../config/schema.js";
import { newestRepoComments, type Placed } from "../../github/comments.js";
import { absentOn } from "../../github/errors.js";
import { listThreads } from "../../github/threads.js";
import { markerOf } from "../../messages/markers.js";
import { isOwn } from "../../rules/commands/fresh.js";
import { parseCommands } from "../../rules/commands/parse.js";
import { blockingLabels, RECOVER } from "../../rules/recovery/signs.js";
import type { KeyedEvent } from "../../store/commit.js";
import type { RepoRecord } from "../../store/repos.js";
import { DAY, WEEK } from "../../text/duration.js";
import { remoteOf, type Services, save, slugOf } from "../services.js";
import { ownIssues } from "./issues.js";
import { acknowledgedAt } from "./moments.js";
import { ANSWER_TIME } from "./past.js";

/** The search gives up after so many comments in a row that are not the bot's. */
const LONGEST_SILENCE = 1000;
/** How many of the newest commands are asked for the bot's 👍, where it has left no comment. */
const COMMANDS_ASKED = 5;
const PULLS_READ_FOR = 26 * WEEK;

interface Traces {
  own: Placed[];
  commands: Placed[];
  /** It did not reach the repository's first comment. */
  cutShort: boolean;
}

async function walkBack(services: Services, { repo, config }: RepoRecord): Promise<Traces> {
  const appSlug = await slugOf(services);
  const addressing = { ...(config?.config ?? DEFAULT_CONFIG), appSlug };
  const traces: Traces = { own: [], commands: [], cutShort: false };
  let silence = 0;
  for await (const page of newestRepoComments(remoteOf(services, repo))) {
    for (const { number, comment } of page) {
      const isOurs = isOwn(comment.author, appSlug) && markerOf(comment.body) !== undefined;
      const placed = { number, comment: { ...comment, body: "" } };
      silence = isOurs ? 0 : silence + 1;
      if (isOurs) traces.own.push(placed);
      else if (parseCommands(comment.body, addressing).length > 0) traces.commands.push(placed);
    }
    if (silence >= LONGEST_SILENCE) return { ...traces, cutShort: true };
  }
  return traces;
}

async function acknowledged(services: Services, { repo }: RepoRecord, commands: Placed[]): Promise<Placed[]> {
  const appSlug = await slugOf(services);
  for (const placed of commands.slice(0, COMMANDS_ASKED))
    if (await acknowledgedAt(remoteOf(services, repo), placed.number, placed.comment.source, appSlug))
      return [placed];
  return [];
}

/** The open threads that carry a label of a proposal or a concern, whoever put it there. */
async function labelled(services: Services, { repo, config }: RepoRecord): Promise<number[]> {
  const numbers: number[] = [];
  for (const label of blockingLabels(config?.config ?? DEFAULT_CONFIG)) {
    const threads = await listThreads(remoteOf(services, repo), { state: "open", label }).catch(
      absentOn(404, 410),
    );
    numbers.push(...(threads ?? []).map(({ number }) => number));
  }
  return numbers;
}

/** A pull request may add, stabilize or deprecate a feature, and get no comment. */
async function recentPulls(
  services: Services,
  { repo, config }: RepoRecord,
  since: number,
): Promise<number[]> {
  if (!config?.config.features) return [];
  const threads = await listThreads(remoteOf(services, repo), { state: "all", since }).catch(
    absentOn(404, 410),
  );
  return (threads ?? []).flatMap(({ number, glimpse }) => (glimpse.isPull ? [number] : []));
}

const recovering = ({ repo }: RepoRecord, numbers: number[]): KeyedEvent[] =>
  [...new Set(numbers)].map((number) => ({
    to: "thread",
    repoId: repo.id,
    number,
    event: RECOVER,
    priority: "sweep",
  }));

/**
 * Before a repository's first sweep, finds out whether the bot has been at work in it. If so the store is new and
 * the installation is not: every thread that shows it is recovered.
 */
export async function surveyRepo(services: Services, record: RepoRecord): Promise<void> {
  if (record.sweptAt !== undefined) return;
  const { repo } = record;
  const traces = await walkBack(services, record).catch(absentOn(404, 410));
  const { own = [], commands = [], cutShort = true } = traces ?? {};
  const signs = own.length > 0 ? own : await acknowledged(services, record, commands);
  const issues = (await ownIssues(services, repo)).filter(({ post }) => markerOf(post.body));
  const times = [...signs.map(({ comment }) => comment), ...issues.map(({ post }) => post)].map(
    ({ createdAt }) => createdAt,
  );
  const suspects = cutShort ? await labelled(services, record) : [];
  if (times.length === 0) {
    if (suspects.length > 0) await save(services, { events: recovering(record, suspects) });
    return;
  }

  const first = times.reduce((earliest, at) => Math.min(earliest, at - ANSWER_TIME), record.installedAt);
  const last = times.reduce((latest, at) => Math.max(latest, at));
  const events = recovering(record, [
    ...[...own, ...commands, ...issues].map(({ number }) => number),
    ...suspects,
    ...(await recentPulls(services, record, Math.max(first, record.installedAt - PULLS_READ_FOR))),
  ]);
  services.log.warn(
    `Recovering ${repo.owner}/${repo.name}: the store does not know it, but GitHub shows earlier work. Threads to read again: ${events.length}.`,
  );
  const change = {
    state: { ...record.state, lostUntil: record.state.lostUntil ?? record.installedAt },
    installedAt: first,
    // A command whose webhook was lost may have been waiting for a sweep.
    sweptAt: Math.max(first, Math.min(record.installedAt, last - DAY)),
  };
  await save(services, { repo: { id: repo.id, ...change }, events });
  Object.assign(record, change);
}
