import type { Config } from "../../config/schema.js";
import { countAssigned } from "../../github/assignees.js";
import { listCiResults } from "../../github/ci.js";
import { listComments } from "../../github/comments.js";
import { accessOf, findUser } from "../../github/people.js";
import { contains, listMergeCommits } from "../../github/pulls.js";
import { countIssues, listLabels } from "../../github/repo.js";
import { submittedReviews } from "../../github/reviews.js";
import { listEvents } from "../../github/threads.js";
import type { Lookups } from "../../rules/model/facts.js";
import type { Thread } from "../../rules/model/thread.js";
import { isPending } from "../../store/inbox.js";
import { LANE } from "../../store/lanes.js";
import type { RepoRecord } from "../../store/repos.js";
import { readRegister, taggedThreads } from "../../store/threads.js";
import { sameName } from "../../text/names.js";
import { remoteOf, type Services } from "../services.js";
import { proposedConfigFaults } from "./config.js";
import { loadDiff } from "./diff.js";
import type { Loaders } from "./lookups.js";
import { loadGrants, loadIssue, loadRelated } from "./related.js";
import { loadReleases } from "./releases.js";
import { loadTeams } from "./teams.js";

/** Where each fact that a thread's rules may ask for comes from. */
export function threadLoaders(
  services: Services,
  record: RepoRecord,
  config: Config,
  thread: Thread,
  now: number,
): Loaders<Lookups> {
  const { store } = services;
  const { repo, state } = record;
  const remote = remoteOf(services, repo);
  return {
    teams: (recheck) => loadTeams(services, repo, config, recheck),
    access: (person) => accessOf(remote, person),
    user: (login) => findUser(remote.api, login),
    repoLabels: () => listLabels(remote),
    comments: (since) => listComments(remote, thread.number, since),
    labelling: async (name) =>
      (await listEvents(remote, thread.number)).findLast(
        ({ type, label }) => type === "labeled" && sameName(label, name),
      ),
    diff: (releaseTag) => loadDiff(remote, config, thread, { store, releaseTag }),
    mergeCommits: () => listMergeCommits(remote, thread.number),
    proposedConfigFaults: () => proposedConfigFaults(services, record, thread.pull?.head),
    thread: (number) => loadRelated(services, repo, number),
    issue: (ref, askGitHub) => loadIssue(services, repo, ref, askGitHub),
    grants: (tags) => loadGrants(services, repo.id, tags),
    reviews: () => submittedReviews(remote, thread.number),
    ciResults: async () => (thread.pull ? listCiResults(remote, thread.pull.head) : []),
    contains: (tag, commit) => contains(remote, tag, commit),
    workloads: () => countAssigned(remote),
    tagged: (tag) => taggedThreads(store.db, repo.id, tag),
    search: (query) => countIssues(remote, query),
    async releases() {
      // A release that is still in the repository's inbox is out all the same.
      const isKnown = state.releases && !(await isPending(store, LANE.repo(repo.id), "released"));
      return (isKnown && state.releases) || loadReleases(remote, config, state.releases);
    },
    register: (decidedAfter) => readRegister(store, repo.id, decidedAfter, now),
  };
}
