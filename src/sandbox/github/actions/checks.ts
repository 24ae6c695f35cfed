import { DAY } from "../../../text/duration.js";
import type { Actor, Hub } from "../hub.js";
import { checkRunJson, checkSuiteJson, statusJson } from "../json/checks.js";
import { commitJson, pushedCommitJson } from "../json/git.js";
import type { CheckRun, CommitStatus, Repo } from "../model.js";
import { fullName } from "../model.js";
import { found, invalid, Refusal } from "../refusal.js";
import { emit, note, requireWritable } from "./emit.js";

export type CheckUpdate = Partial<
  Pick<CheckRun, "name" | "status" | "conclusion" | "externalId" | "detailsUrl" | "output">
>;

export const keptRuns = (hub: Hub, repo: Repo): CheckRun[] =>
  hub.quirks.checksExpire
    ? repo.checkRuns.filter(({ startedAt }) => hub.now() < startedAt + 90 * DAY)
    : repo.checkRuns;

/** The run that a commit shows for an App under a name. */
export const latestCheck = (
  hub: Hub,
  repo: Repo,
  { sha, name, by }: Pick<CheckRun, "sha" | "name" | "by">,
): CheckRun | undefined =>
  keptRuns(hub, repo).findLast((run) => run.sha === sha && run.name === name && run.by === by);

/** The newest commit status under a name, as the run that it stands in for. */
export function statusAsCheck(
  repo: Repo,
  { sha, name, by }: Pick<CheckRun, "sha" | "name" | "by">,
): CheckRun | undefined {
  const status = repo.statuses.findLast(
    (other) => other.sha === sha && other.context === name && other.by === by,
  );
  if (!status) return undefined;
  const { id, at, state, description = "", targetUrl } = status;
  const conclusion = (
    { success: "success", failure: "failure", error: "failure", pending: undefined } as const
  )[state];
  const output = { title: description, summary: description, annotations: [] };
  return {
    id,
    suiteId: id,
    by,
    name,
    sha,
    status: conclusion ? "completed" : "in_progress",
    conclusion,
    output,
    detailsUrl: targetUrl,
    startedAt: at,
  };
}

function applyUpdate(actor: Actor, repo: Repo, run: CheckRun, update: CheckUpdate): void {
  requireWritable(repo);
  const status = update.conclusion ? "completed" : (update.status ?? run.status);
  const conclusion = status === "completed" ? (update.conclusion ?? run.conclusion) : undefined;
  if (status === "completed" && !conclusion) {
    throw invalid("CheckRun", "conclusion", "a completed run needs a conclusion", "missing_field");
  }
  // Annotations are only ever appended, so sending the same ones again repeats them.
  const annotations = [...(run.output?.annotations ?? []), ...(update.output?.annotations ?? [])];
  Object.assign(run, {
    status,
    conclusion,
    name: update.name ?? run.name,
    externalId: update.externalId ?? run.externalId,
    detailsUrl: update.detailsUrl ?? run.detailsUrl,
    output: update.output ? { ...update.output, annotations } : run.output,
    completedAt: conclusion === undefined ? undefined : actor.hub.stamp(),
  });
  const verdict = `set the check ${run.name} to ${conclusion ?? status}`;
  for (const thread of repo.threads.filter(({ pull }) => pull?.head.sha === run.sha)) {
    note(actor, thread, run.output ? `${verdict}: ${run.output.title}` : verdict, {
      body: run.output?.summary,
    });
  }
}

const announce = (actor: Actor, repo: Repo, run: CheckRun, action: string): void =>
  emit(actor, repo, `check_run.${action}`, { check_run: checkRunJson(actor.hub, repo, run) });

export function createCheckRun(
  actor: Actor,
  repo: Repo,
  sha: string,
  name: string,
  update: CheckUpdate,
): CheckRun {
  const { hub, account: by } = actor;
  if (!repo.commits.has(sha)) throw new Refusal(422, `No commit found for SHA: ${sha}`);
  const suiteId = repo.checkRuns.find((run) => run.sha === sha && run.by === by)?.suiteId ?? hub.nextId();
  const run: CheckRun = {
    id: hub.nextId(),
    by,
    suiteId,
    name,
    sha,
    status: "queued",
    startedAt: hub.stamp(),
  };
  applyUpdate(actor, repo, run, update);
  repo.checkRuns.push(run);
  announce(actor, repo, run, "created");
  if (run.conclusion) announce(actor, repo, run, "completed");
  return run;
}

export function updateCheckRun(actor: Actor, repo: Repo, run: CheckRun, update: CheckUpdate): void {
  if (run.conclusion && actor.hub.quirks.fixedConclusions)
    throw invalid("CheckRun", "status", "a completed run cannot be changed");
  applyUpdate(actor, repo, run, update);
  if (update.conclusion) announce(actor, repo, run, "completed");
}

/** The "Re-run" and "Re-run all checks" buttons. */
export function rerequestCheck(actor: Actor, repo: Repo, sha: string, scope: "run" | "suite"): void {
  const run = found(
    repo.checkRuns.findLast((other) => other.sha === sha && other.by === actor.hub.bot),
    "There is no check to run again",
  );
  if (scope === "run") announce(actor, repo, run, "rerequested");
  else {
    const suite = checkSuiteJson(actor.hub, repo, run);
    const head_commit = pushedCommitJson(actor.hub, repo, found(repo.commits.get(sha)));
    const runs = { check_runs_url: `${suite.url}/check-runs`, latest_check_runs_count: 1 };
    emit(actor, repo, "check_suite.rerequested", { check_suite: { ...suite, ...runs, head_commit } });
  }
}

export function createStatus(
  actor: Actor,
  repo: Repo,
  given: Omit<CommitStatus, "id" | "by" | "at">,
): CommitStatus {
  const { hub, account: by } = actor;
  const { sha } = given;
  requireWritable(repo);
  const commit = repo.commits.get(sha);
  if (!commit) throw new Refusal(422, `No commit found for SHA: ${sha}`);
  const status = { ...given, id: hub.nextId(), by, at: hub.stamp() };
  if (repo.statuses.filter((other) => other.sha === sha && other.context === given.context).length >= 1000)
    throw invalid("Status", "sha", "This SHA and context has reached the maximum number of statuses.");
  repo.statuses.push(status);
  const details = { sha, name: fullName(repo), commit: commitJson(hub, repo, commit), branches: [] };
  emit(actor, repo, "status", { ...statusJson(hub, repo, status), ...details });
  return status;
}
