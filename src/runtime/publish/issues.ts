import type { Config, Tracking } from "../../config/schema.js";
import { isRefusal } from "../../github/errors.js";
import { getRepo, type Remote, readFile, sibling } from "../../github/repo.js";
import { createIssue } from "../../github/threads.js";
import { countIn } from "../../messages/first-release.js";
import { type IssueDraft, type IssueSetting, trackingIssue } from "../../messages/issues/tracking.js";
import { withMarker } from "../../messages/markers.js";
import type { Effect, IssueRequest } from "../../rules/model/effects.js";
import type { RoutedEvent } from "../../rules/model/events.js";
import { type Repo, refTo, type Thread } from "../../rules/model/thread.js";
import { issueMarker } from "../../rules/recovery/causes.js";
import { perform } from "../../rules/turn.js";
import { decodeText } from "../../text/decode.js";
import { hasName, sameName } from "../../text/names.js";
import { findOpenedIssue, type Wanted } from "../recovery/issues.js";
import { describeError, remoteOf } from "../services.js";
import { ensureLabels } from "./labels.js";
import { type Publisher, strike } from "./publisher.js";

type IssueEffect = Extract<Effect, { type: "open-issue" }>;

export async function openMarkedIssue(
  remote: Remote,
  config: Config,
  { title, body, labels }: IssueDraft,
  marker: string,
): Promise<number> {
  return createIssue(remote, {
    title,
    body: withMarker(body, marker),
    labels: await ensureLabels(remote, config, labels),
  });
}

const markerFor = ({ repo, state }: Publisher, { purpose }: IssueEffect): string =>
  issueMarker(repo.id, state.thread.number, purpose);

function wantedFor(publisher: Publisher, effect: IssueEffect, target: Repo): Wanted {
  const { repo, state } = publisher;
  const { name, labels } = effect.request;
  const looksRight = (issue: Thread) =>
    issue.title.endsWith(` ${name}`) ||
    (labels.length > 1 && labels.every((label) => hasName(issue.labels, label)));
  const isTaken = ({ number }: Thread) =>
    Object.values(state.issues).some((issue) => issue?.repoId === target.id && issue.number === number);
  const prefix = `issue-${repo.id}-${state.thread.number}-`;
  return {
    since: state.thread.createdAt,
    looksRight,
    isMarker(marker, issue) {
      if (isTaken(issue) || !marker.startsWith(prefix)) return false;
      // The first release's marker names the thread, but not the purpose.
      const id = marker.slice(prefix.length);
      return (
        marker === markerFor(publisher, effect) ||
        id === effect.id ||
        (countIn(id) !== undefined && looksRight(issue))
      );
    },
  };
}

function trackingFor(config: Config, request: IssueRequest): Partial<Tracking> | undefined {
  if (request.kind === "breaking") return { template: config.breaking?.template };
  if (request.kind === "mcp") return config.mcp?.tracking;
  // `track` stays here, where attributes can name its number.
  return request.accepted ? config.fcp.tracking : { ...config.fcp.tracking, repo: undefined };
}

/** The configured repository, if it has the same owner, and is no more public than this one. */
async function destination(
  { remote, repo, config }: Publisher,
  request: IssueRequest,
): Promise<{ target: Repo } & Pick<IssueSetting, "redirected">> {
  const written = trackingFor(config, request)?.repo;
  const name = written?.split("/").at(-1);
  if (!written || !name || sameName(name, repo.name)) return { target: repo };
  const other = await getRepo(sibling(remote, name));
  if (!other || !sameName(other.owner, repo.owner))
    return { target: repo, redirected: { repo: written, because: "unreachable" } };
  return repo.private && !other.private
    ? { target: repo, redirected: { repo: written, because: "public" } }
    : { target: other };
}

function noteOpened(publisher: Publisher, effect: IssueEffect, target: Repo, number: number): Promise<void> {
  const { purpose, request } = effect;
  return strike(publisher, effect, {
    seenRepos: target === publisher.repo ? [] : [{ repo: target, at: effect.at }],
    events: [
      { to: "thread", repoId: target.id, number, event: { type: "introduced", request } },
      {
        to: "thread",
        repoId: publisher.repo.id,
        number: publisher.state.thread.number,
        event: { type: "issue-opened", purpose, issue: refTo(target, number) },
      },
    ],
  });
}

/** Nothing tells a store that it is behind, so every issue is looked for before it is opened. */
async function findIssue(publisher: Publisher, effect: IssueEffect, home: Repo): Promise<boolean> {
  for (const target of new Set([home, publisher.repo])) {
    const number = await findOpenedIssue(publisher.services, target, wantedFor(publisher, effect, target));
    if (number === undefined) continue;
    await noteOpened(publisher, effect, target, number);
    return true;
  }
  return false;
}

const rejection = ({ repo, state }: Publisher, { purpose }: IssueEffect): RoutedEvent[] => [
  { to: "thread", repoId: repo.id, number: state.thread.number, event: { type: "issue-rejected", purpose } },
];

/** Settles an issue that is there already, or that was opened before a recovery and is gone. Tells whether it did. */
async function isSettled(publisher: Publisher, effect: IssueEffect, home: Repo): Promise<boolean> {
  if (await findIssue(publisher, effect, home)) return true;
  const { at = 0, opened = [] } = publisher.state.recovery ?? {};
  const isGone = effect.at < at && opened.includes(effect.purpose);
  if (isGone) await strike(publisher, effect, { events: rejection(publisher, effect) });
  return isGone;
}

/** After a recovery, settles the issues that were opened before it. Tells whether there were any. */
export async function findEarlierIssues(publisher: Publisher): Promise<boolean> {
  const { recovery, outbox } = publisher.state;
  let found = false;
  for (const effect of outbox) {
    if (effect.type !== "open-issue" || effect.at > (recovery?.at ?? 0) || publisher.failures > 0) continue;
    if (await isSettled(publisher, effect, (await destination(publisher, effect.request)).target))
      found = true;
  }
  return found;
}

async function templateFile({ remote }: Publisher, path: string | undefined): Promise<IssueSetting["file"]> {
  if (path === undefined) return undefined;
  const bytes = await readFile(remote, path);
  return { path, text: typeof bytes === "object" ? decodeText(bytes) : undefined };
}

export async function publishIssue(publisher: Publisher, effect: IssueEffect): Promise<void> {
  const { services, config, repo, state } = publisher;
  const { template, title, body, labels = [] } = trackingFor(config, effect.request) ?? {};
  const source = { ...refTo(repo, state.thread.number), url: state.thread.url };
  const file = await templateFile(publisher, template);
  const openIn = async (target: Repo, redirected: IssueSetting["redirected"]): Promise<void> => {
    const draft = trackingIssue(effect.request, {
      source,
      target,
      file,
      inline: { title, body, labels },
      redirected,
    });
    let number: number;
    try {
      number = await openMarkedIssue(remoteOf(services, target), config, draft, markerFor(publisher, effect));
    } catch (error) {
      if (!isRefusal(error, 403, 404, 410)) throw error;
      if (target !== repo)
        return openIn(repo, { repo: `${target.owner}/${target.name}`, because: "unreachable" });
      // One refusal may be a hiccup. After several, people should know why no issue has come.
      if (publisher.failures >= 3 && !effect.refusalTold) {
        effect.refusalTold = true;
        perform(
          { state, now: services.clock() },
          { type: "comment", notice: { kind: "issue-refused", status: error.status } },
        );
        await publisher.save();
      }
      throw error;
    }
    await noteOpened(publisher, effect, target, number);
  };
  const { target, redirected } = await destination(publisher, effect.request);
  if (!(await isSettled(publisher, effect, target))) await openIn(target, redirected);
}

/** GitHub will never take this issue, so the thread is told, and a command may ask for it again. */
export function abandonIssue(publisher: Publisher, effect: IssueEffect, error: unknown): RoutedEvent[] {
  const { state, services } = publisher;
  const message = describeError(error).replace(/^.*?: /, "");
  perform({ state, now: services.clock() }, { type: "comment", notice: { kind: "issue-rejected", message } });
  return rejection(publisher, effect);
}
