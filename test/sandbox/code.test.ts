import { describe, expect, test } from "@jest/globals";
import { ProbotOctokit } from "probot";
import { parrotWorld, widgets } from "./parrot.js";

const statusOf = (request) => request.then(({ status }) => status).catch(({ status }) => status);

describe("files", () => {
  const files = { "a.txt": "a\n", "src/lib.rs": "pub fn f() {}\n", "src.rs": "" };

  test("trees and blobs have the ids that git gives them", async () => {
    const { api } = await parrotWorld({ files });
    const { data } = await api.rest.git.getTree({ ...widgets, tree_sha: "main", recursive: "1" });
    expect(data.sha).toBe("48f34007bb8f9c4931eaca4008bd4d80635b77b5");
    expect(data.tree.map(({ path }) => path)).toEqual(["a.txt", "src.rs", "src", "src/lib.rs"]);

    const folder = await api.rest.git.getTree({ ...widgets, tree_sha: data.tree[2].sha });
    const blob = await api.rest.git.getBlob({ ...widgets, file_sha: folder.data.tree[0].sha });
    expect(atob(blob.data.content)).toBe(files["src/lib.rs"]);
  });

  test("are read at any ref", async () => {
    const { world, api, alice } = await parrotWorld({ files });
    alice.tags(world.repo, "v1");
    alice.commits(world.repo, { "a.txt": "b\n" });
    const { sha } = alice.opensPr({ title: "T", files: { "a.txt": "-b\n+c" } }).pull.head;
    const read = async (ref) =>
      atob((await api.rest.repos.getContent({ ...widgets, path: "a.txt", ref })).data.content);
    expect(await Promise.all(["v1", "main", sha].map(read))).toEqual(["a\n", "b\n", "c\n"]);
    const folder = await api.rest.repos.getContent({ ...widgets, path: "src" });
    expect(folder.data).toMatchObject([{ type: "file", path: "src/lib.rs" }]);
  });

  test("a path's history has the commit that changed it, and not the merge that brought it", async () => {
    const { world, api, alice } = await parrotWorld({ files });
    const first = world.repo.branches.get("main");
    const pr = alice.opensPr({ title: "T", files: { "a.txt": "-a\n+b" } });
    alice.commits(world.repo, { other: "" });
    alice.merges(pr);
    const { data } = await api.rest.repos.listCommits({ ...widgets, path: "a.txt" });
    expect(data.map(({ sha }) => sha)).toEqual([pr.pull.head.sha, first.sha]);
  });
});

test("a workflow's token reaches one repository, with no teams, and starts nothing", async () => {
  const { world, alice, hearsNames } = await parrotWorld({ workflow: true, teams: { lang: ["alice"] } });
  const secret = alice.createsRepo("acme/secret", { private: true });
  const pr = alice.opensPr({ title: "T" });
  await hearsNames();
  const clientWith = (permissions) =>
    new ProbotOctokit({
      baseUrl: world.github.apiUrl,
      auth: { token: world.github.workflowToken(world.repo, permissions) },
      retry: { enabled: false },
      throttle: { enabled: false },
      log: { debug() {}, info() {}, warn() {}, error() {} },
    }).rest;
  const [rest, fromFork] = [clientWith(), clientWith({ pull_requests: "read" })];
  const [comment, { sha }] = [{ ...widgets, issue_number: 1, body: "Hi" }, pr.pull.head];

  expect((await rest.issues.createComment(comment)).data.user.login).toBe("github-actions[bot]");
  await rest.repos.createCommitStatus({ ...widgets, sha, context: "fcpbot", state: "failure" });
  expect(world.check(pr).conclusion).toBe("failure");
  const run = await rest.checks.create({ ...widgets, head_sha: sha, name: "other" });
  expect(await hearsNames()).toEqual([]);
  const refused = [
    fromFork.issues.createComment(comment),
    rest.checks.update({ ...widgets, check_run_id: run.data.id, conclusion: "success" }),
    rest.teams.listMembersInOrg({ org: "acme", team_slug: "lang" }),
    rest.repos.get({ owner: "acme", repo: secret.name }),
    rest.apps.getAuthenticated(),
  ];
  expect(await Promise.all(refused.map(statusOf))).toEqual([403, 403, 403, 404, 401]);
});

test("OR needs an advanced search, and leaves the repository without parentheses", async () => {
  const { api, alice } = await parrotWorld();
  for (const label of ["a", "b", "c"]) alice.opensIssue({ title: "T", labels: [label] });
  alice.opensIssue({ title: "T", labels: ["b"] }, alice.createsRepo("other/open"));
  const count = async (q, advanced_search) =>
    (await api.request("GET /search/issues", { q: `repo:acme/widgets ${q}`, advanced_search })).data
      .total_count;
  expect(await count("label:a OR label:b")).toBe(0);
  expect(await count("label:a OR label:b", "true")).toBe(3);
  expect(await count("(label:a OR label:b)", "true")).toBe(2);
});

test("an API version that GitHub does not have is refused", async () => {
  const { api } = await parrotWorld();
  const headers = { "x-github-api-version": "2020-01-01" };
  expect(await statusOf(api.rest.repos.get({ ...widgets, headers }))).toBe(400);
});
