import { z } from "zod";
import { requireWritable } from "../actions/emit.js";
import { ancestry, makeCommit } from "../git.js";
import { contentJson } from "../json/files.js";
import { gitCommitJson, treeJson } from "../json/git.js";
import { nodeId, repoUrl } from "../json/links.js";
import type { Commit, Repo } from "../model.js";
import { blobId, entryAt } from "../objects.js";
import { found, Refusal } from "../refusal.js";
import { bodyOf, type Call, permit, routes } from "./context.js";

type Tree = Commit["tree"];

/** Trees that were made through the API, by their ids. */
const trees = new WeakMap<Repo, Map<string, Tree>>();

const gitUrl = ({ var: { hub, repo } }: Call, path: string): string => `${repoUrl(hub, repo)}/git/${path}`;

const refJson = (c: Call, branch: string, { sha }: Commit) => ({
  ref: `refs/heads/${branch}`,
  node_id: nodeId("REF", c.var.repo.id),
  url: gitUrl(c, `refs/heads/${branch}`),
  object: { type: "commit", sha, url: gitUrl(c, `commits/${sha}`) },
});

function permitWriting(c: Call): void {
  permit(c, "contents");
  requireWritable(c.var.repo);
}

function existing<T>(object: T | undefined): T {
  if (object === undefined) throw new Refusal(422, "Object does not exist");
  return object;
}

const entry = z.object({
  path: z.string().min(1),
  mode: z.literal("100644"),
  type: z.literal("blob"),
  content: z.string(),
});

async function createTree(c: Call): Promise<Response> {
  permitWriting(c);
  const { hub, repo } = c.var;
  const entries = (await bodyOf(c, z.object({ tree: z.array(entry).min(1) }))).tree;
  const tree = new Map(entries.map(({ path, content }) => [path, content]));
  const json = treeJson(hub, repo, tree);
  trees.set(repo, (trees.get(repo) ?? new Map()).set(json.sha, tree));
  const listed = entries.map(({ content, ...rest }) => ({ ...rest, sha: blobId(content) }));
  return c.json({ ...json, tree: listed, truncated: false }, 201);
}

async function createCommit(c: Call): Promise<Response> {
  permitWriting(c);
  const { hub, bot, repo } = c.var;
  const given = await bodyOf(
    c,
    z.object({ message: z.string(), tree: z.string(), parents: z.array(z.string()).default([]) }),
  );
  const tree = existing(trees.get(repo)?.get(given.tree));
  const parents = given.parents.map((sha) => existing(repo.commits.get(sha)));
  const made = makeCommit(bot, repo, parents, {}, given.message, tree);
  return c.json(gitCommitJson(hub, repo, made), 201);
}

async function putFile(c: Call): Promise<Response> {
  permitWriting(c);
  const { hub, bot, repo } = c.var;
  const path = c.req.param("path") ?? "";
  const text = z.string();
  const given = await bodyOf(
    c,
    z.object({ message: text, content: z.base64(), branch: text, sha: text.optional() }),
  );
  const tip = found(repo.branches.get(given.branch), `Branch ${given.branch} not found`);
  const before = tip.tree.get(path);
  if (before !== undefined && given.sha !== blobId(before))
    return c.json({ message: `${path} does not match ${given.sha}` }, given.sha ? 409 : 422);
  const made = makeCommit(
    bot,
    repo,
    [tip],
    { [path]: Buffer.from(given.content, "base64").toString() },
    given.message,
  );
  repo.branches.set(given.branch, made);
  const content = contentJson(hub, repo, given.branch, path, found(entryAt(made, path)));
  return c.json({ content, commit: gitCommitJson(hub, repo, made) }, before === undefined ? 201 : 200);
}

/** Branches, and the writing of text files, trees and commits. A branch that is moved this way sends no `push`. */
export const gitDataRoutes = routes()
  .put("/contents/:path{.+}", putFile)
  .post("/git/trees", createTree)
  .post("/git/commits", createCommit)
  .get("/git/matching-refs/heads/:prefix{.+}", (c) => {
    permit(c, "contents");
    const branches = [...c.var.repo.branches].filter(([name]) => name.startsWith(c.req.param("prefix")));
    return c.json(branches.map(([name, commit]) => refJson(c, name, commit)));
  })
  .post("/git/refs", async (c) => {
    permitWriting(c);
    const { repo } = c.var;
    const { ref, sha } = await bodyOf(
      c,
      z.object({ ref: z.string().startsWith("refs/heads/"), sha: z.string() }),
    );
    const [branch, commit] = [ref.slice("refs/heads/".length), existing(repo.commits.get(sha))];
    if (repo.branches.has(branch)) throw new Refusal(422, "Reference already exists");
    repo.branches.set(branch, commit);
    return c.json(refJson(c, branch, commit), 201);
  })
  .patch("/git/refs/heads/:branch{.+}", async (c) => {
    permitWriting(c);
    const { repo } = c.var;
    const { sha, force } = await bodyOf(c, z.object({ sha: z.string(), force: z.boolean().default(false) }));
    const [branch, commit] = [c.req.param("branch"), existing(repo.commits.get(sha))];
    const tip = repo.branches.get(branch);
    if (!tip) throw new Refusal(422, "Reference does not exist");
    if (!force && !ancestry(commit).has(tip)) throw new Refusal(422, "Update is not a fast forward");
    repo.branches.set(branch, commit);
    return c.json(refJson(c, branch, commit));
  });
