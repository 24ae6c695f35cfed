import type { Hub } from "../hub.js";
import { type CheckRun, type CommitStatus, canWrite, type Repo } from "../model.js";
import { appJson, userJson } from "./accounts.js";
import { nodeId, repoPage, repoUrl } from "./links.js";

/** As on GitHub, a pull request from someone who cannot push (so from a fork) is not listed. */
const pullsAt = (repo: Repo, sha: string) =>
  repo.threads.flatMap(({ pull, number, author, closed }) =>
    pull?.head.sha === sha && !closed && !pull.fork && canWrite(repo, author)
      ? [{ id: pull.id, number, head: { sha }, base: { ref: pull.base } }]
      : [],
  );

export const checkSuiteJson = (hub: Hub, repo: Repo, { suiteId, sha, by }: CheckRun) => ({
  id: suiteId,
  node_id: nodeId("CS", suiteId),
  head_sha: sha,
  app: appJson(hub, by),
  pull_requests: pullsAt(repo, sha),
});

export const checkRunJson = (hub: Hub, repo: Repo, run: CheckRun) => ({
  id: run.id,
  node_id: nodeId("CR", run.id),
  name: run.name,
  head_sha: run.sha,
  external_id: run.externalId ?? "",
  html_url: `${repoPage(hub, repo)}/runs/${run.id}`,
  details_url: run.detailsUrl ?? null,
  status: run.status,
  conclusion: run.conclusion ?? null,
  started_at: hub.iso(run.startedAt),
  completed_at: hub.iso(run.completedAt),
  output: {
    title: run.output?.title ?? null,
    summary: run.output?.summary ?? null,
    text: run.output?.text ?? null,
    annotations_count: run.output?.annotations.length ?? 0,
  },
  check_suite: checkSuiteJson(hub, repo, run),
  app: appJson(hub, run.by),
  pull_requests: pullsAt(repo, run.sha),
});

export const statusJson = (hub: Hub, repo: Repo, status: CommitStatus) => ({
  id: status.id,
  node_id: nodeId("SC", status.id),
  url: `${repoUrl(hub, repo)}/statuses/${status.sha}`,
  context: status.context,
  state: status.state,
  description: status.description ?? null,
  target_url: status.targetUrl ?? null,
  avatar_url: null,
  creator: userJson(hub, status.by),
  created_at: hub.iso(status.at),
  updated_at: hub.iso(status.at),
});
