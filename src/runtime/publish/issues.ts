import type { Config, Tracking } from "../../config/schema.js";
import { absentOn, isRefusal } from "../../github/errors.js";
import { getRepo, type Remote, readFile, sibling } from "../../github/repo.js";
import { createIssue, listThreads } from "../../github/threads.js";
import { type IssueDraft, type IssueSetting, trackingIssue } from "../../messages/issues/tracking.js";
import { markersIn, withMarker } from "../../messages/markers.js";
import { isOwn } from "../../rules/commands/fresh.js";
import type { Effect, IssueRequest } from "../../rules/model/effects.js";
import { type Repo, refTo } from "../../rules/model/thread.js";
import { perform } from "../../rules/turn.js";
import { decodeText } from "../../text/decode.js";
import { HOUR } from "../../text/duration.js";
import { sameName } from "../../text/names.js";
import { remoteOf, type Services, slugOf } from "../services.js";
import { ensureLabels } from "./labels.js";
import { type Publisher, strike } from "./publisher.js";

export type IssueEffect = Extract<Effect, { type: "open-issue" }>;

/** How far our clock may be ahead of GitHub's. */
export const CLOCK_SKEW = HOUR;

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

/** Lists, because the search index lags. */
export async function findMarkedIssue(
  services: Services,
  repo: Repo,
  marker: string,
  since: number,
): Promise<number | undefined> {
  const slug = await slugOf(services);
  const filter = { state: "all", since: since - CLOCK_SKEW, creator: `${slug}[bot]` } as const;
  const issues = await listThreads(remoteOf(services, repo), filter).catch(absentOn(410));
  return issues?.find(({ post }) => isOwn(post.author, slug) && markersIn(post.body).includes(marker))
    ?.number;
}

const markerOf = ({ repo, state }: Publisher, { id }: IssueEffect): string =>
  `issue-${repo.id}-${state.thread.number}-${id}`;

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

export async function recoverIssue(publisher: Publisher, effect: IssueEffect): Promise<void> {
  for (const target of new Set([(await destination(publisher, effect.request)).target, publisher.repo])) {
    const number = await findMarkedIssue(publisher.services, target, markerOf(publisher, effect), effect.at);
    if (number !== undefined) return noteOpened(publisher, effect, target, number);
  }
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
      number = await openMarkedIssue(remoteOf(services, target), config, draft, markerOf(publisher, effect));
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
  await openIn(target, redirected);
}
