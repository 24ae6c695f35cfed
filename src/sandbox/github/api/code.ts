import { ancestry, resolveRef, sha1 } from "../git.js";
import { changedFileJson, commitJson, releaseJson, repoPage } from "../json/repos.js";
import type { Commit, FileContent } from "../model.js";
import { found, Refusal } from "../refusal.js";
import { type Call, permit, routes } from "./context.js";
import { listJson } from "./lists.js";

const MEGABYTE = 1024 * 1024;

const commitAt = (c: Call, ref: string): Commit =>
  found(resolveRef(c.var.repo, ref), `No commit found for the ref ${ref}`);

function fileResponse(c: Call, ref: string, path: string, content: FileContent): Response {
  const bytes = Buffer.from(content);
  if (bytes.length > 100 * MEGABYTE) throw new Refusal(403, "This API returns blobs up to 100 MB in size.");
  if (/^application\/vnd\.github(?:\.v3)?\.raw/.test(c.req.header("accept") ?? "")) {
    return c.body(bytes, 200, { "content-type": "application/vnd.github.raw; charset=utf-8" });
  }
  const inline = bytes.length <= MEGABYTE;
  return c.json({
    type: "file",
    name: path.split("/").at(-1),
    path,
    sha: sha1(bytes),
    size: bytes.length,
    html_url: `${repoPage(c.var.hub, c.var.repo)}/blob/${ref}/${path}`,
    encoding: inline ? "base64" : "none",
    content: inline ? bytes.toString("base64").replace(/.{1,60}/g, "$&\n") : "",
  });
}

function contents(c: Call): Response {
  permit(c, "contents");
  const ref = c.req.query("ref") ?? c.var.repo.defaultBranch;
  const { tree } = commitAt(c, ref);
  const path = c.req.param("path") ?? "";
  const content = tree.get(path);
  if (content !== undefined) return fileResponse(c, ref, path, content);

  const prefix = path === "" || path.endsWith("/") ? path : `${path}/`;
  const inside = [...tree.keys()].filter((other) => other.startsWith(prefix));
  const names = [...new Set(inside.map((other) => other.slice(prefix.length).split("/")[0]))].sort();
  found(names[0]);
  const entry = (name = "") => ({
    type: tree.has(prefix + name) ? "file" : "dir",
    name,
    path: prefix + name,
  });
  return c.json(names.slice(0, 1000).map(entry));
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
    html_url: `${repoPage(hub, repo)}/compare/${from}...${to}`,
    base_commit: commitJson(hub, repo, base),
    merge_base_commit: commitJson(hub, repo, mergeBase),
    status: ahead.length > 0 ? ifAhead : ifNot,
    ahead_by: ahead.length,
    behind_by: behind,
    total_commits: ahead.length,
    commits: ahead.slice(0, 250).map((commit) => commitJson(hub, repo, commit)),
    files: proposed?.files.slice(0, 300).map(changedFileJson),
  });
}

export const codeRoutes = routes()
  .get("/contents", contents)
  .get("/contents/:path{.+}", contents)
  .get("/compare/:range{.+}", compare)
  .get("/releases", (c) => {
    const { hub, repo, installation } = c.var;
    permit(c, "contents");
    const shown = repo.releases.filter(
      ({ draft }) => !draft || installation.permissions.contents === "write",
    );
    return listJson(c, shown.reverse(), (release) => releaseJson(hub, repo, release));
  });
