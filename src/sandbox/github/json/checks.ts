import type { Hub } from "../hub.js";
import { type CheckRun, type CommitStatus, canWrite, headBranchOf, type Repo } from "../model.js";
import { appJson, userJson } from "./accounts.js";
import { nodeId, repoPage, repoUrl } from "./links.js";

/** As on GitHub, a pull request from someone who cannot push (so from a fork) is not listed. */
function pullsAt(hub: Hub, repo: Repo, sha: string) {
  const url = repoUrl(hub, repo);
  const end = (ref: string, sha: string) => ({ ref, sha, repo: { id: repo.id, name: repo.name, url } });
  return repo.threads.flatMap(({ pull, number, author, closed }) =>
    pull?.head.sha === sha && !closed && !pull.fork && canWrite(repo, author)
      ? [
          {
            id: pull.id,
            number,
            url: `${url}/pulls/${number}`,
            head: end(headBranchOf(pull, number), sha),
            base: end(pull.base, pull.head.proposed?.mergeBase.sha ?? sha),
          },
        ]
      : [],
  );
}

export const checkSuiteJson = (hub: Hub, repo: Repo, { suiteId, sha, by, startedAt }: CheckRun) => ({
  id: suiteId,
  node_id: nodeId("CS", suiteId),
  url: `${repoUrl(hub, repo)}/check-suites/${suiteId}`,
  head_sha: sha,
  ...{ head_branch: null, before: null, after: null, status: "queued", conclusion: null },
  created_at: hub.iso(startedAt),
  updated_at: hub.iso(startedAt),
  app: appJson(hub, by),
  pull_requests: pullsAt(hub, repo, sha),
});

export const checkRunJson = (hub: Hub, repo: Repo, run: CheckRun) => ({
  id: run.id,
  node_id: nodeId("CR", run.id),
  name: run.name,
  head_sha: run.sha,
  external_id: run.externalId ?? "",
  url: `${repoUrl(hub, repo)}/check-runs/${run.id}`,
  html_url: `${repoPage(hub, repo)}/runs/${run.id}`,
  details_url: run.detailsUrl ?? hub.webUrl,
  status: run.status,
  conclusion: run.conclusion ?? null,
  started_at: hub.iso(run.startedAt),
  completed_at: hub.iso(run.completedAt),
  output: {
    title: run.output?.title ?? null,
    summary: run.output?.summary ?? null,
    text: run.output?.text ?? null,
    annotations_count: run.output?.annotations.length ?? 0,
    annotations_url: `${repoUrl(hub, repo)}/check-runs/${run.id}/annotations`,
  },
  check_suite: checkSuiteJson(hub, repo, run),
  app: appJson(hub, run.by),
  pull_requests: pullsAt(hub, repo, run.sha),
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
