import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Api } from "../../github/api.js";
import { createComment, editComment, getComment, thumbsUp } from "../../github/comments.js";
import { type Attempt, recentAttempts } from "../../github/deliveries.js";
import { readRevisions } from "../../github/history.js";
import { createLabel, type Remote } from "../../github/repo.js";
import { addLabels, relatedThread, removeLabel } from "../../github/threads.js";
import {
  concludeTrialCheck,
  createTrialCheck,
  deleteComment,
  deleteLabel,
  headOf,
  shownTrialVerdict,
} from "../../github/trial.js";
import { isOwn } from "../../rules/commands/fresh.js";
import type { Repo } from "../../rules/model/thread.js";
import { SECOND } from "../../text/duration.js";
import { remedyFor } from "./deliveries.js";
import { type Finding, fault, ok, warning } from "./finding.js";

/** Where experiments are made: an issue that was opened for them. */
export interface Bench {
  app: Api;
  appSlug: string;
  remote: Remote;
  repo: Repo;
  number: number;
  /** The deliveries from before the issue was opened. Absent if GitHub lists none. */
  earlier?: Attempt[];
  /** How long GitHub is given to show what has happened. */
  patience: number;
  signal?: AbortSignal;
  afterwards(what: string, undo: () => Promise<unknown>): void;
}

const REPORT = "fcpbot relies on this. Please report it, with this output and your GitHub's version.";

/** GitHub's reads can lag behind its writes. Gives the last answer, whether or not it is the one awaited. */
async function awaited<T>({ patience, signal }: Bench, read: () => Promise<T>, isIt: (value: T) => unknown) {
  const deadline = performance.now() + patience;
  for (let pause = SECOND / 10; ; pause = Math.min(2 * pause, 2 * SECOND)) {
    const value = await read();
    if (isIt(value) || performance.now() > deadline) return value;
    await sleep(pause, undefined, { signal });
  }
}

const shows = async <T>(bench: Bench, read: () => Promise<T>, wanted: T): Promise<boolean> =>
  (await awaited(bench, read, (value) => value === wanted)) === wanted;

const boxes = (first: string, second: string): string =>
  `<!-- a trial -->\n- [${first}] first\n- [${second}] second`;
const TEXTS = [boxes(" ", " "), boxes("x", " "), boxes("x", "x")] as const;

/** Posts a comment with two boxes, and ticks one after the other. */
async function tickedComment({ remote, number, afterwards }: Bench) {
  const [first, ...edits] = TEXTS;
  const { source } = await createComment(remote, number, first);
  afterwards("a comment", () => deleteComment(remote, source.id));
  for (const text of edits) await editComment(remote, source.id, text);
  return source;
}

async function comments(bench: Bench): Promise<Finding> {
  const { remote, number, appSlug } = bench;
  const source = await tickedComment(bench);
  await thumbsUp(remote, number, source);
  const read = () => getComment(remote, source.id);
  const comment = await awaited(bench, read, (found) => found?.body === TEXTS[2]);
  if (comment?.body !== TEXTS[2]) return fault("A comment does not read back as it was written.", REPORT);
  return isOwn(comment.author, appSlug)
    ? ok("A comment was posted, edited, reacted to and read back.")
    : fault(`The App's comment appears under the name ${comment.author.login}.`, REPORT);
}

async function editHistory(bench: Bench): Promise<Finding> {
  const source = await tickedComment(bench);
  const read = () => readRevisions(bench.remote, source);
  const revisions = await awaited(bench, read, (found) => !found || found.length >= TEXTS.length);
  const isWhole =
    revisions?.length === TEXTS.length &&
    revisions.every(
      ({ body, editor }, index) => body === TEXTS[index] && editor && isOwn(editor, bench.appSlug),
    );
  return isWhole
    ? ok("The edit history has each edit's whole text and its editor.")
    : warning(
        `The edit history ${revisions ? "does not have each edit's whole text and its editor" : "cannot be read"}.`,
        "Nothing. When the webhook of a tick is lost, its owner will be asked to confirm it.",
      );
}

async function labels(bench: Bench): Promise<Finding> {
  const { remote, number } = bench;
  const name = `fcpbot-doctor-${randomUUID().slice(0, 8)}`;
  const isOn = async () => (await relatedThread(remote, number))?.labels.includes(name);
  await createLabel(remote, { name, color: "ededed" });
  bench.afterwards(`the label ${name}`, () => deleteLabel(remote, name));
  await addLabels(remote, number, [name]);
  if (!(await shows(bench, isOn, true))) return fault("A label that was added does not show.", REPORT);
  await removeLabel(remote, number, name);
  return (await shows(bench, isOn, false))
    ? ok("A label was created, added and removed.")
    : fault("A label that was removed still shows.", REPORT);
}

async function checkRuns(bench: Bench): Promise<Finding> {
  const { remote, repo } = bench;
  const head = await headOf(remote, repo.defaultBranch);
  if (!head)
    return warning("A check run needs a commit, so none was tried.", "Commit any file, and try again.");
  const id = await createTrialCheck(remote, head, "action_required", repo.url);
  bench.afterwards("the verdict of a check run", () => concludeTrialCheck(remote, id, "neutral"));
  for (const verdict of ["success", "action_required"] as const) {
    await concludeTrialCheck(remote, id, verdict);
    if (!(await shows(bench, () => shownTrialVerdict(remote, head), verdict)))
      return fault(`A completed check run did not change its verdict to ${verdict}.`, REPORT);
  }
  return ok("A completed check run went from blocking to passing, and back.");
}

async function webhooks(bench: Bench): Promise<Finding> {
  const { app, repo, earlier, patience } = bench;
  if (!earlier)
    return warning(
      "GitHub does not list deliveries, so no webhook was followed.",
      "Look under Advanced in the App's settings.",
    );
  const isOurs = ({ guid, name, repoId }: Attempt) =>
    name === "issues" && repoId === repo.id && !earlier.some((other) => other.guid === guid);
  const attempt = await awaited(bench, async () => (await recentAttempts(app))?.find(isOurs), Boolean);
  if (!attempt)
    return fault(
      `GitHub listed no webhook for the issue within ${patience / SECOND} seconds.`,
      "Check that the App's webhook is active. GitHub can also be slow, so try again.",
    );
  return attempt.failed
    ? fault(`A webhook for the issue failed: ${attempt.outcome}.`, remedyFor(attempt))
    : ok("A webhook for the issue was sent, and accepted.");
}

export const EXPERIMENTS = {
  comments,
  "edit history": editHistory,
  labels,
  "check runs": checkRuns,
  webhooks,
};
