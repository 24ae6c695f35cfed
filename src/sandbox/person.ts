import { sameName } from "../text/names.js";
import { renameAccount, setTeams } from "./github/actions/accounts.js";
import * as branches from "./github/actions/branches.js";
import { createStatus, rerequestCheck } from "./github/actions/checks.js";
import * as comments from "./github/actions/comments.js";
import * as installations from "./github/actions/installations.js";
import * as labels from "./github/actions/labels.js";
import * as pulls from "./github/actions/pulls.js";
import * as releases from "./github/actions/releases.js";
import * as repos from "./github/actions/repos.js";
import * as reviews from "./github/actions/reviews.js";
import { deleteRevision } from "./github/actions/revisions.js";
import * as threads from "./github/actions/threads.js";
import type { Actor, Hub } from "./github/hub.js";
import {
  type Account,
  type Comment,
  type CommitStatus,
  canWrite,
  type Repo,
  type Thread,
} from "./github/model.js";
import { found, Refusal } from "./github/refusal.js";
import { boxesIn, statusComment, withBox } from "./visible.js";

/**
 * Everything a person can do on the local GitHub. It takes effect at once and queues its webhooks; the bot
 * hears of it in `world.settle()`. What GitHub would not do throws a `Refusal`. A person's access is not
 * checked unless the story asks for that, so that it can show what the bot makes of anything.
 */
export function person(hub: Hub, account: Account, home: Repo) {
  const actor: Actor = { hub, account };
  const does =
    <Args extends unknown[], Result>(action: (actor: Actor, ...args: Args) => Result) =>
    (...args: Args): Result =>
      action(actor, ...args);

  /** `seen` is the status comment as this person's page shows it, which may be out of date. */
  const setBox = (ticked: boolean) => {
    return (thread: Thread, login = account.login, seen?: string): void => {
      const status = found(statusComment(hub, thread), `#${thread.number} has no status comment`);
      if (hub.strictAccess && !canWrite(thread.repo, account))
        throw new Refusal(403, `${account.login} cannot tick a box without write access`);
      const body = seen ?? status.body;
      found(
        boxesIn(body).find((box) => sameName(box.login, login)),
        `the status comment has no box for ${login}`,
      );
      comments.editComment(actor, status, withBox(body, login, ticked));
    };
  };

  return {
    account,

    opensIssue: (opening: threads.Opening, repo = home) => threads.openThread(actor, repo, opening),
    editsThread: does(threads.editThread),
    closes: does(threads.closeThread),
    reopens: does(threads.reopenThread),
    assigns: (thread: Thread, login: string) => threads.setAssigned(actor, thread, login, true),
    unassigns: (thread: Thread, login: string) => threads.setAssigned(actor, thread, login, false),
    locks: (thread: Thread) => threads.setLocked(actor, thread, true),
    unlocks: (thread: Thread) => threads.setLocked(actor, thread, false),
    deletesIssue: does(threads.deleteIssue),
    transfersIssue: does(threads.transferIssue),

    says: does(comments.addComment),
    reviews: does(reviews.submitReview),
    dismissesReview: does(reviews.dismissReview),
    requestsReview: does(reviews.requestReview),
    commentsOnLine: (thread: Thread, body: string, path = "README.md") =>
      comments.addReviewComment(actor, thread, body, path),
    edits: does(comments.editComment),
    deletes: does(comments.deleteComment),
    deletesRevision: does(deleteRevision),
    reacts: (post: Thread | Comment, content = "+1") => comments.react(actor, post, content).reaction,
    ticks: setBox(true),
    unticks: setBox(false),

    labels: (thread: Thread, ...names: string[]) => labels.addLabels(actor, thread, names),
    unlabels: does(labels.removeLabel),
    createsLabel: (name: string, repo = home) => labels.createLabel(actor, repo, { name }),
    archivesLabel: (name: string, repo = home) => labels.archiveLabel(actor, repo, name),
    deletesLabel: (name: string, repo = home) => labels.deleteLabel(actor, repo, name),

    opensPr: (opening: pulls.PullOpening, repo = home) => pulls.openPull(actor, repo, opening),
    pushes: does(pulls.pushToPull),
    marksReady: (thread: Thread) => pulls.setDraft(actor, thread, false),
    marksDraft: (thread: Thread) => pulls.setDraft(actor, thread, true),
    changesBase: does(pulls.changeBase),
    merges: does(pulls.mergePull),
    enqueues: does(pulls.enqueue),
    setsStatus: (thread: Thread, context: string, state: CommitStatus["state"]) =>
      createStatus(actor, thread.repo, { sha: comments.pullOf(thread).head.sha, context, state }),
    rerequestsCheck: (
      thread: Thread,
      scope: "run" | "suite" = "run",
      sha = comments.pullOf(thread).head.sha,
    ) => rerequestCheck(actor, thread.repo, sha, scope),

    createsRepo: does(repos.createRepo),
    commits: does(branches.commitFiles),
    setsDefaultBranch: does(branches.setDefaultBranch),
    tags: does(releases.pushTag),
    deletesTag: does(releases.deleteTag),
    releases: does(releases.publishRelease),
    editsRelease: does(releases.editRelease),
    deletesRelease: does(releases.deleteRelease),
    setsRole: does(repos.setRole),
    renamesRepo: does(repos.renameRepo),
    transfersRepo: does(repos.transferRepo),
    setsArchived: does(repos.setArchived),
    setsPrivate: does(repos.setPrivate),
    deletesRepo: does(repos.deleteRepo),

    installs: does(installations.install),
    uninstalls: does(installations.uninstall),
    setsSuspended: does(installations.setSuspended),
    setsAppAccess: does(installations.setAccess),
    setsTeams: (rosters: Record<string, string[]>, org = home.owner) => setTeams(actor, org, rosters),
    changesLogin: (login: string, of = account) => renameAccount(actor, of, login),
  };
}

export type Person = ReturnType<typeof person>;
