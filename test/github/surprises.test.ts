import { afterEach, beforeEach, describe, expect, test } from "@jest/globals";
import nock from "nock";
import { connect } from "../../src/github/api.js";
import { listComments } from "../../src/github/comments.js";
import { listFiles } from "../../src/github/pulls.js";
import { countIssues } from "../../src/github/repo.js";
import { addLabels, createIssue, findRelated, findThread } from "../../src/github/threads.js";
import { createProbot } from "../../src/runtime/server.js";
import { registerApp } from "../../src/sandbox/github/app.js";

// GitHub's odd answers, as they are on the wire. Those about tokens, ETags and deliveries are in api.test.ts.

const API = "http://127.0.0.1:9";
const REPO = "/repos/acme/widgets";
const github = () => nock(API);
let remote;

beforeEach(async () => {
  const { privateKey } = registerApp();
  const probot = await createProbot({
    appId: 1,
    privateKey,
    webhookSecret: "s",
    apiUrl: API,
    logLevel: "silent",
  });
  const api = connect({ probot, apiUrl: API, clock: Date.now, token: "ghs_test" });
  remote = { api: api(1), repo: { id: 10, installationId: 1, owner: "acme", name: "widgets" } };
});

afterEach(() => {
  const unused = nock.pendingMocks();
  nock.cleanAll();
  expect(unused).toEqual([]);
});

test.each([
  [422, "refused"],
  [500, "outage"],
  [503, "outage"],
])("a %i for a diff is no empty diff", async (status, kind) => {
  github()
    .get(`${REPO}/pulls/1/files`)
    .query(true)
    .reply(status, { message: "Sorry, this diff is taking too long" });
  await expect(listFiles(remote, 1)).rejects.toMatchObject({ kind, status });
});

describe("a 410 for an issue", () => {
  const lasting = { kind: "refused", details: { mayLast: true } };
  const gone = (message) => github().get(`${REPO}/issues/1`).reply(410, { message });
  const repo = (has_issues) =>
    github().get(REPO).reply(200, { id: 10, full_name: "acme/widgets", has_issues });
  const noPull = () => github().get(`${REPO}/pulls/1`).reply(404, {});

  test("is no deletion while Issues are turned off", async () => {
    gone("Issues are disabled for this repo");
    noPull();
    await expect(findThread(remote, 1)).rejects.toMatchObject(lasting);
  });

  test("is explained by the repository when its words say nothing", async () => {
    for (const hasIssues of [true, false]) {
      gone("Gone");
      repo(hasIssues);
    }
    noPull();
    expect(await findRelated(remote, 1)).toEqual({ kind: "deleted" });
    expect(await findRelated(remote, 1)).toBeUndefined();
  });

  test("may last for its comments too", async () => {
    github()
      .get(`${REPO}/issues/1/comments`)
      .query(true)
      .reply(410, { message: "Issues are disabled for this repo" });
    await expect(listComments(remote, 1)).rejects.toMatchObject(lasting);
  });
});

describe("an archived label", () => {
  const labels = [
    { name: "A-old", archived_at: "2026-01-01T00:00:00Z" },
    { name: "bug", archived_at: null },
  ];
  const adding = (...names) => github().post(`${REPO}/issues/1/labels`, { labels: names });
  const draft = { title: "T", body: "", labels: ["a-old", "bug"] };

  test("is named, and the others are added", async () => {
    adding("A-old", "bug").reply(422, {});
    adding("A-old").reply(422, {});
    adding("bug").reply(200, []);
    expect(await addLabels(remote, 1, ["A-old", "bug"])).toEqual(["A-old"]);
  });

  test("is not blamed for a locked thread or an outage", async () => {
    for (const status of [403, 502]) {
      adding("A-old", "bug").reply(status, {});
      await expect(addLabels(remote, 1, ["A-old", "bug"])).rejects.toMatchObject({ status });
    }
  });

  test("is left off a new issue", async () => {
    github().post(`${REPO}/issues`, draft).reply(422, {});
    github().get(`${REPO}/labels`).query(true).reply(200, labels);
    github()
      .post(`${REPO}/issues`, { ...draft, labels: ["bug"] })
      .reply(201, { number: 7 });
    expect(await createIssue(remote, draft)).toBe(7);
  });

  test("is not blamed for an issue that does not have it", async () => {
    github().post(`${REPO}/issues`).reply(422, {});
    github().get(`${REPO}/labels`).query(true).reply(200, labels);
    await expect(createIssue(remote, { ...draft, labels: ["bug"] })).rejects.toMatchObject({ status: 422 });
  });
});

test.each([
  ["label:a OR label:b", "(label:a OR label:b)", { advanced_search: "true" }],
  ['label:"this OR that"', 'label:"this OR that"', {}],
])("a search for %s stays inside the repository", async (given, sent, more) => {
  for (const [state, total_count] of [
    ["", 5],
    [" is:closed", 2],
  ]) {
    const q = `repo:acme/widgets is:issue ${sent}${state}`;
    github()
      .get("/search/issues")
      .query({ q, per_page: 1, ...more })
      .reply(200, { total_count });
  }
  expect(await countIssues(remote, given)).toEqual({ total: 5, closed: 2 });
});
