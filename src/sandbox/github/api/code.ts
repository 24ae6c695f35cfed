import { ancestry, resolveRef } from "../git.js";
import { changedFileJson } from "../json/files.js";
import { commitJson } from "../json/git.js";
import { links, repoPage } from "../json/links.js";
import { releaseJson } from "../json/repos.js";
import type { Commit } from "../model.js";
import { entryAt } from "../objects.js";
import { found, Refusal } from "../refusal.js";
import { type Call, commitAt, permit, routes } from "./context.js";
import { listJson } from "./lists.js";

/** As `git log -- PATH`: a merge that took the path from one parent is passed over, with its other parents. */
function touching(tip: Commit, path: string): Commit[] {
  const [reached, touched] = [new Set([tip]), [] as Commit[]];
  for (const commit of reached) {
    const id = entryAt(commit, path)?.id;
    const same = commit.parents.find((parent) => entryAt(parent, path)?.id === id);
    if (!same && (id || commit.parents.length > 0)) touched.push(commit);
    for (const parent of same ? [same] : commit.parents) reached.add(parent);
  }
  return touched;
}

function listCommits(c: Call): Response {
  const { hub, repo } = c.var;
  permit(c, "contents");
  const { sha = repo.defaultBranch, path, since, until } = c.req.query();
  const tip = commitAt(c, sha);
  const commits = (path ? touching(tip, path) : [...ancestry(tip)])
    .filter(({ at }) => (!since || at >= Date.parse(since)) && (!until || at <= Date.parse(until)))
    .sort((a, b) => b.at - a.at);
  return listJson(c, commits, (commit) => commitJson(hub, repo, commit));
}

function compare(c: Call): Response {
  const { hub, repo } = c.var;
  permit(c, "contents");
  const [from = "", to = ""] = c.req.param("range")?.split("...") ?? [];
  const [base, head] = [commitAt(c, from), commitAt(c, to)];
  const [behindBase, behindHead] = [ancestry(base), ancestry(head)];
  // Seen from a branch, a pull request forks where its diff says so.
  const proposed = base.proposed ? undefined : head.proposed;
  const mergeBase = proposed?.mergeBase ?? found([...behindHead].find((commit) => behindBase.has(commit)));
  const ahead = [...behindHead].filter((commit) => commit !== mergeBase && !behindBase.has(commit)).reverse();
  const behind = [...behindBase].filter((commit) => !behindHead.has(commit)).length;
  const [ifAhead, ifNot] = behind > 0 ? ["diverged", "behind"] : ["ahead", "identical"];
  return c.json({
    url: c.req.url,
    ...links(`${repoPage(hub, repo)}/compare/${base.sha}...${head.sha}`, [
      "html",
      "permalink",
      "diff",
      "patch",
    ]),
    base_commit: commitJson(hub, repo, base),
    merge_base_commit: commitJson(hub, repo, mergeBase),
    status: ahead.length > 0 ? ifAhead : ifNot,
    ahead_by: ahead.length,
    behind_by: behind,
    total_commits: ahead.length,
    commits: ahead.slice(0, 250).map((commit) => commitJson(hub, repo, commit)),
    files: proposed?.files.slice(0, 300).map((file) => changedFileJson(hub, repo, file)),
  });
}

export const codeRoutes = routes()
  .get("/commits", listCommits)
  .get("/commits/:ref", (c) => {
    const { hub, repo } = c.var;
    permit(c, "contents");
    const commit = resolveRef(repo, c.req.param("ref"));
    if (!commit) throw new Refusal(422, `No commit found for SHA: ${c.req.param("ref")}`);
    return c.json(commitJson(hub, repo, commit));
  })
  .get("/compare/:range{.+}", compare)
  .get("/releases", (c) => {
    const { hub, repo, installation } = c.var;
    permit(c, "contents");
    const shown = repo.releases.filter(
      ({ draft }) => !draft || installation.permissions.contents === "write",
    );
    return listJson(c, shown.reverse(), (release) => releaseJson(hub, repo, release));
  });
