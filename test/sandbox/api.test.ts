import { describe, expect, test } from "@jest/globals";
import { takeSchemaFaults } from "../schemas/faults.js";
import { octokitFor, parrotWorld, widgets } from "./parrot.js";

const first = { ...widgets, issue_number: 1 };
const firstPull = { ...widgets, pull_number: 1 };
const statusOf = (request) => request.then(({ status }) => status).catch(({ status }) => status);
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe("access", () => {
  test("each kind of credential opens only its own endpoints", async () => {
    const { world, api } = await parrotWorld();
    const get = (path, token) =>
      statusOf(
        fetch(world.github.apiUrl + path, { headers: token ? { authorization: `Bearer ${token}` } : {} }),
      );
    const { token: jwt } = await api.auth({ type: "app" });
    const { token } = await api.auth({ type: "installation" });
    const credentials = [jwt, token, undefined, `${jwt.slice(0, -8)}AAAAAAAA`];
    const statuses = (path) => Promise.all(credentials.map((credential) => get(path, credential)));

    await world.wait("6w");
    expect(await statuses("/app")).toEqual([200, 401, 401, 401]);
    expect(await statuses("/repos/acme/widgets")).toEqual([401, 200, 401, 401]);
    expect(await statusOf(octokitFor({ ...world.settings, appId: 1 }).request("GET /app"))).toBe(401);
    world.github.tokens.clear();
    expect(await get("/repos/acme/widgets", token)).toBe(401);
  });

  test("an installation has only the permissions granted, and only on its own repositories", async () => {
    const { world, api, alice, hearsNames } = await parrotWorld();
    alice.opensIssue({ title: "T" }, alice.createsRepo("other/open"));
    alice.createsRepo("other/secret", { private: true });
    world.installation.permissions = { issues: "read", metadata: "read" };
    alice.opensIssue({ title: "T" });
    alice.opensPr({ title: "T" });

    const open = { owner: "other", repo: "open", issue_number: 1 };
    expect(await hearsNames()).toEqual(["issues.opened"]);
    expect(await statusOf(api.rest.issues.get(first))).toBe(200);
    expect(await statusOf(api.rest.issues.createComment({ ...first, body: "Hi" }))).toBe(403);
    expect(await statusOf(api.rest.pulls.get({ ...widgets, pull_number: 2 }))).toBe(403);
    expect(await statusOf(api.rest.issues.get(open))).toBe(200);
    expect(await statusOf(api.rest.issues.createComment({ ...open, body: "Hi" }))).toBe(403);
    expect(await statusOf(api.rest.repos.get({ owner: "other", repo: "secret" }))).toBe(404);
  });

  test("roles are folded and listed as on GitHub", async () => {
    const roles = { ada: "admin", tom: "triage" };
    const { api } = await parrotWorld({ writers: ["wes"], roles, teams: { lang: ["ada", "wes"] } });
    const roleOf = async (username) => {
      const { data } = await api.rest.repos.getCollaboratorPermissionLevel({ ...widgets, username });
      return `${data.permission} ${data.role_name}`;
    };
    const logins = ({ data }) => data.map(({ login }) => login);
    const team = (team_slug) => api.rest.teams.listMembersInOrg({ org: "acme", team_slug });

    expect(await Promise.all(["ADA", "tom", "zoe"].map(roleOf))).toEqual([
      "admin admin",
      "read triage",
      "read read",
    ]);
    expect(logins(await api.rest.repos.listCollaborators({ ...widgets, permission: "push" }))).toEqual([
      "wes",
      "ada",
    ]);
    expect(logins(await team("lang"))).toEqual(["ada", "wes"]);
    expect(await statusOf(team("libs"))).toBe(404);
  });
});

describe("lists", () => {
  test("pages hold 30, at most 100, and link to the next", async () => {
    const { api, alice } = await parrotWorld();
    const issue = alice.opensIssue({ title: "T" });
    numbered(130, (index) => alice.says(issue, `${index}`));
    const all = await api.paginate(api.rest.issues.listComments, first);

    expect((await api.rest.issues.listComments(first)).data).toHaveLength(30);
    expect((await api.rest.issues.listComments({ ...first, per_page: 500 })).data).toHaveLength(100);
    expect(all.map(({ body }) => body)).toEqual(numbered(130, String));
  });

  test("issues, comments and searches are filtered and sorted", async () => {
    const { world, api, alice } = await parrotWorld();
    const old = alice.says(alice.opensIssue({ title: "Frob it", labels: ["a", "good one"] }), "old");
    alice.closes(alice.opensIssue({ title: "Two", labels: ["a"] }));
    alice.says(world.as("zoe").opensPr({ title: "Three" }), "untouched");
    await world.wait("1d");
    alice.says(world.thread(2), "new");
    alice.edits(old, "edited");
    const since = "2027-01-05T00:00:00Z";
    const numbers = (items) => items.map(({ number }) => number);
    const issues = async (query) =>
      numbers((await api.rest.issues.listForRepo({ ...widgets, ...query })).data);
    const search = async (q) => numbers((await api.request("GET /search/issues", { q })).data.items);
    const comments = await api.rest.issues.listCommentsForRepo({
      ...widgets,
      since,
      sort: "updated",
      direction: "asc",
    });

    expect(await issues({})).toEqual([3, 1]);
    expect(await issues({ state: "all", labels: "A", direction: "asc" })).toEqual([1, 2]);
    expect(await issues({ state: "all", since })).toEqual([2]);
    expect(await issues({ creator: "zoe" })).toEqual([3]);
    expect(comments.data.map(({ body }) => body)).toEqual(["new", "edited"]);
    expect(await search('repo:acme/widgets is:issue label:"good one" frob')).toEqual([1]);
    expect(await search("label:a -state:open")).toEqual([2]);
    expect(await statusOf(search("repo:acme/none"))).toBe(422);
  });

  test("an ETag gives 304 until the content changes", async () => {
    const { world, api } = await parrotWorld({ config: "check: {}\n" });
    const get = (headers) => api.rest.repos.getContent({ ...widgets, path: ".github/fcpbot.yml", headers });
    const { data, headers } = await get({});

    expect(Buffer.from(data.content, "base64").toString()).toBe("check: {}\n");
    expect(await statusOf(get({ "if-none-match": headers.etag }))).toBe(304);
    world.configure({});
    expect(await statusOf(get({ "if-none-match": headers.etag }))).toBe(200);
  });
});

describe("writing", () => {
  test("GitHub's limits hold", async () => {
    const { api, alice } = await parrotWorld();
    const { issues, checks } = api.rest;
    const head_sha = alice.opensPr({ title: "T", labels: numbered(99, (n) => `l${n}`) }).pull.head.sha;
    const comment = (body) => issues.createComment({ ...first, body });
    const check = (more) => checks.create({ ...widgets, name: "fcpbot", head_sha, ...more });

    for (const [request, status] of [
      [() => comment("😀".repeat(65_536)), 201],
      [() => comment("😀".repeat(65_537)), 422],
      [() => issues.update({ ...first, body: "x".repeat(65_537) }), 422],
      [() => comment(" "), 422],
      [() => issues.create({ ...widgets, title: "x".repeat(257) }), 422],
      [() => issues.createLabel({ ...widgets, name: "x".repeat(51) }), 422],
      [() => issues.createLabel({ ...widgets, name: "L1" }), 422],
      [() => issues.createLabel({ ...widgets, name: "c", color: "#ffffff" }), 422],
      [() => issues.addLabels({ ...first, labels: ["a", "b"] }), 422],
      [() => issues.addLabels({ ...first, labels: ["L1", "a/b c?"] }), 200],
      [() => issues.removeLabel({ ...first, name: "A/b c?" }), 200],
      [() => issues.removeLabel({ ...first, name: "a/b c?" }), 404],
      [() => check({ output: { title: "T", summary: "x".repeat(65_536) } }), 422],
      [() => check({ status: "completed" }), 422],
      [() => check({ head_sha: "0".repeat(40) }), 422],
    ]) {
      expect([String(request), await statusOf(request())]).toEqual([String(request), status]);
    }
    expect(takeSchemaFaults()).toEqual([expect.stringContaining("summary must NOT have more than")]);
  });

  test("the App's own writes come back as webhooks", async () => {
    const { api, hears } = await parrotWorld();
    await api.rest.issues.create({ ...widgets, title: "T", labels: ["a"] });
    const { data } = await api.rest.issues.createComment({ ...first, body: "one" });
    await api.rest.issues.updateComment({ ...widgets, comment_id: data.id, body: "two" });
    await api.rest.issues.update({ ...first, body: "B", state: "closed" });

    expect(data.performed_via_github_app.slug).toBe("fcpbot");
    expect((await hears()).map(({ name, payload }) => `${name} ${payload.sender.type}`)).toEqual(
      ["issues.opened", "issues.labeled", "issue_comment.created", "issue_comment.edited"]
        .concat("issues.edited", "issues.closed")
        .map((name) => `${name} Bot`),
    );
  });

  test("reactions are made once, and on a review only through GraphQL", async () => {
    const { api, alice, hears } = await parrotWorld();
    const review = alice.reviews(alice.opensPr({ title: "T" }), "Fine");
    const id = (await hears()).at(-1).payload.review.node_id;
    const react = () => statusOf(api.rest.reactions.createForIssue({ ...first, content: "+1" }));
    const mutation =
      "mutation($id: ID!) { addReaction(input: {subjectId: $id, content: THUMBS_UP}) { clientMutationId } }";

    expect([await react(), await react()]).toEqual([201, 200]);
    await api.graphql(mutation, { id });
    expect(review.reactions.map(({ content }) => content)).toEqual(["+1"]);
    await expect(api.graphql(mutation, { id: "PRR_x" })).rejects.toThrow("Could not resolve");
  });

  test("a check belongs to one head, and its annotations add up", async () => {
    const { world, api, alice } = await parrotWorld();
    const pr = alice.opensPr({ title: "T" });
    const ref = pr.pull.head.sha;
    const annotations = [
      { path: "a", start_line: 1, end_line: 1, annotation_level: "failure", message: "M" },
    ];
    const run = { ...widgets, name: "fcpbot", output: { title: "T", summary: "S", annotations } };
    const { data } = await api.rest.checks.create({ ...run, head_sha: ref });
    await api.rest.checks.update({ ...run, check_run_id: data.id, conclusion: "success" });

    expect((await api.rest.checks.listForRef({ ...widgets, ref })).data.check_runs).toMatchObject([
      { status: "completed", conclusion: "success", output: { annotations_count: 2 } },
    ]);
    alice.pushes(pr, {});
    expect(world.check(pr)).toBeUndefined();
  });
});

describe("pull requests", () => {
  test("a diff has patches, and both versions of each file can be read", async () => {
    const { api, alice } = await parrotWorld({ files: { "src/known.rs": "a\nb\nc\n" } });
    const large = "+0123456789012345678901234567890123456789012345678\n".repeat(21_000);
    const files = { "src/known.rs": "-b\n+B", other: " x\n\n-y\n+z\n", added: "+n", gone: "-o", large };
    alice.opensPr({ title: "T", files });
    const { data: pull } = await api.rest.pulls.get(firstPull);
    const { data: changed } = await api.rest.pulls.listFiles(firstPull);
    const basehead = `main...${pull.head.sha}`;
    const base = (await api.rest.repos.compareCommitsWithBasehead({ ...widgets, basehead })).data
      .merge_base_commit;
    const content = async (path, ref, format = "raw") =>
      (await api.rest.repos.getContent({ ...widgets, path, ref, mediaType: { format } })).data;

    expect(pull.id).not.toBe((await api.rest.issues.get(first)).data.id);
    expect(changed.map(({ status, patch }) => [status, patch])).toEqual([
      ["modified", "@@ -2,1 +2,1 @@\n-b\n+B"],
      ["modified", "@@ -1,3 +1,3 @@\n x\n \n-y\n+z"],
      ["added", "@@ -0,0 +1,1 @@\n+n"],
      ["removed", "@@ -1,1 +0,0 @@\n-o"],
      ["added", undefined],
    ]);
    expect(await content("src/known.rs", pull.head.sha)).toBe("a\nB\nc\n");
    expect(await content("other", base.sha)).toBe("x\n\ny\n");
    expect(await content("large", pull.head.sha, "json")).toMatchObject({ encoding: "none", content: "" });
    expect(await content("large", pull.head.sha)).toHaveLength(21_000 * 50);
    expect(await statusOf(content("gone", pull.head.sha))).toBe(404);
  });

  test("only 3,000 files are listed", async () => {
    const { api, alice } = await parrotWorld();
    alice.opensPr({ title: "T", files: Object.fromEntries(numbered(3001, (n) => [`f${n}`, "+x"])) });

    expect(await api.paginate(api.rest.pulls.listFiles, { ...firstPull, per_page: 100 })).toHaveLength(3000);
    expect((await api.rest.pulls.get(firstPull)).data.changed_files).toBe(3001);
  });

  test("merge commits have two parents, and a merge changes only its base branch", async () => {
    const { api, alice } = await parrotWorld();
    const pr = alice.opensPr({ title: "T", base: "beta" });
    alice.pushes(pr, { a: "+a" }, { mergeCommit: true });
    alice.merges(pr);
    const { data: commits } = await api.rest.pulls.listCommits(firstPull);
    const fileOn = (ref) => statusOf(api.rest.repos.getContent({ ...widgets, path: "a", ref }));

    expect(commits.map(({ parents }) => parents.length)).toEqual([1, 2]);
    expect([await fileOn("beta"), await fileOn("main")]).toEqual([200, 404]);
  });
});
