import { describe, expect, test } from "@jest/globals";
import { octokitFor, parrotWorld, widgets } from "./parrot.js";

const first = { ...widgets, issue_number: 1 };
const refusal = (request, status) => expect(request).rejects.toMatchObject({ status });

describe("things that move", () => {
  test("a renamed repository redirects until its name is reused", async () => {
    const { world, api, alice, hearsNames } = await parrotWorld();
    const issue = alice.opensIssue({ title: "T" });
    alice.renamesRepo(world.repo, "gadgets");

    expect(await hearsNames()).toContain("repository.renamed");
    expect((await api.rest.repos.get(widgets)).data.full_name).toBe("acme/gadgets");
    await api.rest.issues.createComment({ ...first, body: "Hi" });
    expect(world.traffic.requests.slice(-4).map(({ status }) => status)).toEqual([301, 200, 307, 201]);
    expect(issue.comments).toHaveLength(1);
    alice.createsRepo("acme/widgets");
    await refusal(api.rest.issues.get(first), 404);
  });

  test("only the new owner's installation hears of a repository's transfer", async () => {
    const { world, alice, hears } = await parrotWorld();
    const installation = alice.installs("other");
    alice.transfersRepo(world.repo, "other");
    const transfers = (await hears()).filter(({ name }) => name === "repository.transferred");

    expect(transfers.map(({ payload }) => payload.installation.id)).toEqual([installation.id]);
  });

  test("a transferred issue redirects and keeps only the labels its new home has", async () => {
    const { api, alice, hears } = await parrotWorld();
    const issue = alice.opensIssue({ title: "T", labels: ["a", "b"] });
    alice.transfersIssue(issue, alice.createsRepo("acme/rfcs", { labels: ["b"] }));
    const { changes } = (await hears()).find(({ name }) => name === "issues.transferred").payload;

    expect(changes.new_issue.labels.map(({ name }) => name)).toEqual(["b"]);
    expect((await api.rest.issues.get(first)).data.html_url).toBe("https://github.com/acme/rfcs/issues/1");
    expect(alice.opensIssue({ title: "Next" }).number).toBe(2);
  });

  test.each([
    ["a locked issue", 403, (alice, issue) => alice.locks(issue)],
    ["a deleted issue", 410, (alice, issue) => alice.deletesIssue(issue)],
    ["an archived repository", 403, (alice, { repo }) => alice.setsArchived(repo, true)],
    ["a deleted repository", 404, (alice, { repo }) => alice.deletesRepo(repo)],
    ["a repository taken from the App", 403, (alice, { repo }) => alice.setsAppAccess(repo, false)],
    ["a suspended installation", 403, (alice, _, installation) => alice.setsSuspended(installation, true)],
    ["a removed installation", 404, (alice, _, installation) => alice.uninstalls(installation)],
  ])("commenting on %s gives %d", async (_, status, change) => {
    const { world, api, alice, hears } = await parrotWorld();
    const issue = alice.opensIssue({ title: "T" });
    await hears();
    change(alice, issue, world.installation);

    expect(await hears()).not.toEqual([]);
    await refusal(api.rest.issues.createComment({ ...first, body: "Hi" }), status);
  });

  test("a renamed user keeps the id, and another may take the login", async () => {
    const { world, api, alice } = await parrotWorld();
    alice.changesLogin("alicia");

    expect((await api.request("GET /user/{id}", { id: alice.account.id })).data.login).toBe("alicia");
    await refusal(api.rest.users.getByUsername({ username: "alice" }), 404);
    expect(world.as("alice").account.id).not.toBe(alice.account.id);
  });

  test("a second installation sees its own repositories", async () => {
    const { world, alice } = await parrotWorld();
    const [chosen] = ["other/a", "other/b"].map((name) => alice.createsRepo(name, { private: true }));
    const api = octokitFor(world.settings, alice.installs("other", { repos: [chosen] }).id);

    expect(await api.paginate("GET /installation/repositories")).toMatchObject([{ full_name: "other/a" }]);
    await refusal(api.rest.repos.get({ owner: "other", repo: "b" }), 404);
  });
});

describe("webhooks", () => {
  test("the queue can be held, thinned, repeated and reordered", async () => {
    const { world, alice, hearsNames } = await parrotWorld();
    const issue = alice.opensIssue({ title: "T", labels: ["a"] });
    alice.closes(issue);
    world.webhooks.held = true;
    expect(await hearsNames()).toEqual([]);

    world.webhooks.drop(({ action }) => action === "labeled");
    world.webhooks.pending.reverse();
    world.webhooks.repeat(({ action }) => action === "closed");
    world.webhooks.held = false;
    expect(await hearsNames()).toEqual(["issues.closed", "issues.opened", "issues.closed"]);
  });

  test("failed deliveries can be listed, read and resent for three days", async () => {
    const { world, app, alice, hears } = await parrotWorld();
    await world.offline(() => ["One", "Two", "Three"].map((title) => alice.opensIssue({ title })));
    alice.opensIssue({ title: "Delivered" });
    await hears();
    const failed = () => app.paginate("GET /app/hook/deliveries", { status: "failure", per_page: 2 });
    const deliveries = await failed();
    const delivery_id = deliveries[0].id;
    const { data } = await app.request("GET /app/hook/deliveries/{delivery_id}", { delivery_id });
    await app.request("POST /app/hook/deliveries/{delivery_id}/attempts", { delivery_id });

    expect(deliveries).toHaveLength(3);
    expect(delivery_id > Number.MAX_SAFE_INTEGER).toBe(true);
    expect(data.request.payload.issue.title).toBe("Three");
    expect((await hears()).map(({ id }) => id)).toEqual([data.guid]);
    await world.wait("73h");
    expect(await failed()).toEqual([]);
  });

  test("review comments, merge groups and re-requests arrive as on GitHub", async () => {
    const { world, alice, hears, hearsNames } = await parrotWorld();
    const pr = alice.opensPr({ title: "T" });
    alice.says(pr, "check success");
    await hears();
    alice.commentsOnLine(pr, "Why?");
    alice.rerequestsCheck(pr);
    expect(await hearsNames()).toEqual([
      "pull_request_review.submitted",
      "pull_request_review_comment.created",
      "check_run.rerequested",
    ]);

    const { sha } = alice.enqueues(pr);
    expect((await hears()).at(-1).payload.merge_group.head_sha).toBe(sha);
    expect(world.check(pr, sha)).toBeUndefined();
  });

  test.each([
    [false, /^2027-01-04T09:00:00\.\d{3}Z$/, 2],
    [true, /^2027-01-04T09:00:00Z$/, 1],
  ])("with wholeSeconds %s, times are written as %s", async (wholeSeconds, form, distinct) => {
    const { alice, hears } = await parrotWorld({ wholeSeconds });
    alice.says(alice.opensIssue({ title: "T" }), "Hi");
    const { issue, comment } = (await hears())[1].payload;

    expect(comment.created_at).toMatch(form);
    expect(new Set([issue.created_at, comment.created_at]).size).toBe(distinct);
  });
});

test("a request can be failed before or after it takes effect, or raced", async () => {
  const { world, api, alice } = await parrotWorld();
  const issue = alice.opensIssue({ title: "T" });
  const comment = (body) => api.rest.issues.createComment({ ...first, body });
  world.traffic.fail({ on: "comment", status: 429 });
  world.traffic.fail({ on: "write", status: "reset", applied: true });
  world.traffic.intercept(({ body }) => void (body.includes("raced") && alice.says(issue, "first")));

  await expect(comment("refused")).rejects.toMatchObject({ response: { headers: { "retry-after": "60" } } });
  await expect(comment("cut")).rejects.toThrow();
  await comment("raced");
  expect(issue.comments.map(({ body }) => body)).toEqual(["cut", "first", "raced"]);
});
