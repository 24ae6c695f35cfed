import { generateKeyPairSync } from "node:crypto";
import { afterAll, afterEach, beforeEach, describe, expect, test } from "@jest/globals";
import nock from "nock";
import { connect } from "../../src/github/api.js";
import { createComment, listComments } from "../../src/github/comments.js";
import { failedDeliveries } from "../../src/github/deliveries.js";
import { accessOf, teamMembers } from "../../src/github/people.js";
import { listFiles } from "../../src/github/pulls.js";
import { listLabels, readFile } from "../../src/github/repo.js";
import { findThread, removeLabel } from "../../src/github/threads.js";
import { PRIORITY } from "../../src/rules/priority.js";
import { createProbot } from "../../src/runtime/server.js";

const API = "http://127.0.0.1:9";
const NOW = Date.UTC(2027, 0, 4);
const { privateKey } = generateKeyPairSync("rsa", {
  modulusLength: 2048,
  privateKeyEncoding: { type: "pkcs1", format: "pem" },
  publicKeyEncoding: { type: "pkcs1", format: "pem" },
});

let now;
let api;
let remote;
const github = () => nock(API);
const failure = (promise) =>
  promise.then(
    () => "no failure",
    (error) => error,
  );
const user = { id: 7, login: "alice" };
const comment = (id) => ({
  id,
  node_id: `C${id}`,
  html_url: "u",
  user,
  body: "hi",
  created_at: "2027-01-01T00:00:00Z",
});
const issue = (number, more) => ({ ...comment(1), number, title: "T", state: "open", ...more });
const repoJson = (id, name) => ({ id, name, full_name: `acme/${name}`, private: false });
const probotAt = (apiUrl) =>
  createProbot({ appId: 1, privateKey, webhookSecret: "s", apiUrl, logLevel: "silent", throttle: true });

beforeEach(async () => {
  nock.disableNetConnect();
  github()
    .persist()
    .post(/^\/app\/installations\/[12]\/access_tokens$/)
    .reply(201, { token: "ghs_test", expires_at: "2099-01-01T00:00:00Z", permissions: {} });
  now = NOW;
  api = connect({ probot: await probotAt(API), apiUrl: API, clock: () => now });
  remote = { api: api(1), repo: { id: 10, installationId: 1, owner: "acme", name: "widgets" } };
});

afterEach(() => {
  const unused = nock.pendingMocks().filter((mock) => !mock.includes("access_tokens"));
  nock.cleanAll();
  expect(unused).toEqual([]);
});

afterAll(() => nock.restore());

describe("paging", () => {
  test("follows Link to the end, though it names no last page", async () => {
    const next = `<${API}/repositories/10/issues/1/comments?page=2>; rel="next"`;
    github()
      .get("/repos/acme/widgets/issues/1/comments?per_page=100")
      .reply(200, [comment(1)], { link: next });
    github()
      .get("/repositories/10/issues/1/comments?page=2")
      .reply(200, [comment(2)]);
    expect((await listComments(remote, 1)).map(({ source }) => source.id)).toEqual([1, 2]);
  });

  test("fails as a whole when a later page fails", async () => {
    github()
      .get(/files/)
      .reply(200, [{ filename: "a", changes: 1 }], { link: `<${API}/next>; rel="next"` });
    github().get("/next").reply(502);
    expect(await failure(listFiles(remote, 1))).toMatchObject({ kind: "outage" });
  });

  test("never follows a link to another host", async () => {
    github()
      .get(/labels/)
      .reply(200, [], { link: '<http://127.0.0.1:10/labels>; rel="next"' });
    expect((await failure(listLabels(remote))).message).toContain("another host");
  });

  test("keeps delivery ids past 2^53 exact, lists oldest first, and stops at the watermark", async () => {
    const row = (id, guid, day) =>
      `{"id":${id},"guid":"${guid}","event":"issues","status_code":502,"delivered_at":"2027-01-0${day}T00:00:00Z"}`;
    const rows = [row("3800000000000000003", "b", 3), row("3800000000000000002", "a", 2), row(1, "old", 1)];
    github()
      .get("/app/hook/deliveries?per_page=100")
      .reply(200, `[${rows}]`, { "content-type": "application/json", link: `<${API}/older>; rel="next"` });
    const failed = await failedDeliveries(api(), Date.UTC(2027, 0, 2));
    expect(failed.map(({ id }) => id)).toEqual(["3800000000000000002", "3800000000000000003"]);
  });
});

describe("the deliveries list", () => {
  const row = (id, status_code, more = {}) => ({
    id,
    guid: `guid-${id}`,
    event: "issues",
    status_code,
    delivered_at: "2027-01-03T00:00:00Z",
    ...more,
  });
  const failedIds = async () => (await failedDeliveries(api(), Date.UTC(2027, 0, 2))).map(({ id }) => id);

  test("counts a redirect and a time-out as failures, and leaves out checks that have only begun", async () => {
    const check = (id, action) => row(id, 502, { event: "check_run", action });
    github()
      .get("/app/hook/deliveries?per_page=100")
      .reply(200, [check(5, "rerequested"), check(4, "created"), row(3, 200), row(2, 0), row(1, 302)]);
    expect(await failedIds()).toEqual(["1", "2", "5"]);
  });

  test("is filtered by GitHub beyond ten pages", async () => {
    github()
      .get(/deliveries\?(?:per_page|cursor)/)
      .times(10)
      .reply(200, [row(9, 302)], { link: `<${API}/app/hook/deliveries?cursor=1>; rel="next"` });
    github()
      .get("/app/hook/deliveries?status=failure&per_page=100")
      .reply(200, [row(1, 502)]);
    expect(await failedIds()).toEqual(["1", "9"]);
  });
});

test("no throttle of Octokit's makes an answer wait behind another write", async () => {
  const currentWork = () => ({ priority: PRIORITY.command });
  const throttled = connect({
    probot: await probotAt(API),
    apiUrl: API,
    clock: () => now,
    throttle: true,
    currentWork,
  });
  // Neither is answered until both have come.
  const waiting = [];
  github()
    .post(/comments/)
    .twice()
    .reply((_uri, _body, answer) => {
      if (waiting.push(answer) === 2) for (const send of waiting) send(null, [201, comment(5)]);
    });
  const post = (number) => createComment({ ...remote, api: throttled(1) }, number, "hi");
  expect(await Promise.all([post(1), post(2)])).toHaveLength(2);
});

describe("signing", () => {
  test("every request names the API's version", async () => {
    github()
      .get(/labels/)
      .matchHeader("x-github-api-version", "2022-11-28")
      .reply(200, []);
    expect(await listLabels(remote)).toEqual([]);
  });

  test("a path that ends in /installation gets the installation's token like any other", async () => {
    github()
      .delete("/repos/acme/widgets/issues/1/labels/installation")
      .matchHeader("authorization", "token ghs_test")
      .reply(200, []);
    expect(await removeLabel(remote, 1, "installation")).toBeUndefined();
  });

  test("Enterprise Server is asked for a token under /api/v3, and for GraphQL beside it", async () => {
    const apiUrl = `${API}/api/v3`;
    const enterprise = connect({ probot: await probotAt(apiUrl), apiUrl, clock: () => now });
    github().post("/api/v3/app/installations/3/access_tokens").reply(201, { token: "ghs_server" });
    github().post("/api/graphql").matchHeader("authorization", "token ghs_server").reply(200, { data: {} });
    expect(await enterprise(3).send("POST", "/graphql", { query: "{ viewer { login } }" })).toEqual({
      data: {},
    });
  });

  test("a token that has run out is replaced", async () => {
    for (const token of ["ghs_old", "ghs_new"])
      github().post("/app/installations/3/access_tokens").reply(201, { token });
    const labels = (token) =>
      github()
        .get(/labels/)
        .matchHeader("authorization", `token ${token}`);
    labels("ghs_old").reply(200, []);
    labels("ghs_old").reply(401, { message: "Bad credentials" });
    labels("ghs_new").reply(200, []);
    const list = () => listLabels({ ...remote, api: api(3) });
    await list();
    expect(await failure(list())).toMatchObject({ kind: "outage", status: 401 });
    expect(await list()).toEqual([]);
  });

  test.each([
    [-10, "'Expiration time' claim ('exp') is too far in the future"],
    [
      10,
      "'Expiration time' claim ('exp') must be a numeric value representing the future time at which the assertion expires",
    ],
  ])("the App signs by GitHub's time where that is %i minutes ahead", async (minutes, message) => {
    const theirs = Date.now() + minutes * 60_000;
    const secondsLeft = (authorization) =>
      JSON.parse(Buffer.from(authorization.split(".")[1], "base64url")).exp - theirs / 1000;
    github()
      .get("/app")
      .reply(401, { message }, { date: new Date(theirs).toUTCString() });
    github()
      .get("/app")
      .matchHeader("authorization", (value) => secondsLeft(value) > 500 && secondsLeft(value) <= 600)
      .reply(200, { slug: "fcpbot" });
    expect(await api().send("GET", "/app")).toEqual({ slug: "fcpbot" });
  });
});

describe("conditional requests", () => {
  test("take the new ETag when a new token has made the old one void", async () => {
    const labels = (etag) =>
      github()
        .get(/labels/)
        .matchHeader("if-none-match", etag);
    github()
      .get(/labels/)
      .reply(200, [{ name: "bug" }], { etag: '"v1"' });
    labels('"v1"').reply(200, [{ name: "bug" }], { etag: '"v2"' });
    labels('"v2"').reply(304);
    for (let count = 0; count < 3; count++) expect(await listLabels(remote)).toEqual(["bug"]);
  });

  test("never give one reader what another has kept", async () => {
    nock(API, { badheaders: ["if-none-match"] })
      .get(/labels/)
      .twice()
      .reply(200, [{ name: "bug", color: "red" }], { etag: '"v1"' });
    await listLabels(remote);
    expect(await remote.api.list("/repos/acme/widgets/labels", ({ color }) => color)).toEqual(["red"]);
  });

  test("answer a 304 from the cache", async () => {
    github()
      .get(/labels/)
      .reply(200, [{ name: "bug" }], { etag: '"v1"' });
    github()
      .get(/labels/)
      .matchHeader("if-none-match", '"v1"')
      .reply(304);
    expect([await listLabels(remote), await listLabels(remote)]).toEqual([["bug"], ["bug"]]);
  });

  test("are not made for a full last page, which may have gained a successor", async () => {
    const page = Array.from({ length: 100 }, (_, index) => ({ name: `L${index}` }));
    nock(API, { badheaders: ["if-none-match"] })
      .get(/labels/)
      .twice()
      .reply(200, page, { etag: '"v1"' });
    await listLabels(remote);
    expect(await listLabels(remote)).toHaveLength(100);
  });
});

describe("301", () => {
  test.each([301, 307])("a write that gets %i is repeated as the same write", async (status) => {
    github()
      .post("/repos/acme/widgets/issues/1/comments")
      .reply(status, {}, { location: `${API}/repositories/10/issues/1/comments` });
    github().post("/repositories/10/issues/1/comments", { body: "hi" }).reply(201, comment(5));
    expect((await createComment(remote, 1, "hi")).source.id).toBe(5);
  });

  test.each([
    ["a renamed repository", 10, { kind: "here" }],
    ["a transferred issue", 11, { kind: "moved", to: { repoId: 11, repo: "acme/gadgets", number: 8 } }],
  ])("is told apart by id: %s", async (_, id, expected) => {
    github()
      .get("/repos/acme/widgets/issues/1")
      .reply(301, {}, { location: `${API}/repositories/${id}/issues/8` });
    github()
      .get(`/repositories/${id}/issues/8`)
      .reply(200, issue(8, { repository_url: `${API}/repos/acme/gadgets` }));
    github().get("/repos/acme/gadgets").reply(200, repoJson(id, "gadgets"));
    expect(await findThread(remote, 1)).toMatchObject(expected);
  });

  test("in a circle is given up", async () => {
    github()
      .get("/repos/acme/widgets/issues/1")
      .times(4)
      .reply(301, {}, { location: `${API}/repos/acme/widgets/issues/1` });
    expect((await failure(findThread(remote, 1))).message).toContain("too many redirects");
  });
});

describe("rate limits", () => {
  const spent = { "x-ratelimit-remaining": "0", "x-ratelimit-reset": String(NOW / 1000 + 1800) };

  test.each([
    ["429 with retry-after", 429, "", { "retry-after": "90" }, 90],
    ["403 with retry-after, which outranks the reset", 403, "", { ...spent, "retry-after": "5" }, 5],
    ["403 with a spent quota", 403, "API rate limit exceeded", spent, 1800],
    ["403 for a secondary limit", 403, "You have exceeded a secondary rate limit", {}, 60],
    ["429 alone", 429, "", {}, 60],
  ])("%s", async (_, status, message, headers, seconds) => {
    github()
      .get(/labels/)
      .reply(status, { message }, headers);
    expect(await failure(listLabels(remote))).toMatchObject({
      kind: "limited",
      details: { retryAt: NOW + seconds * 1000 },
    });
  });

  test("pause that installation, and no other, without a request", async () => {
    github()
      .get(/labels/)
      .reply(429, {}, { "retry-after": "60" });
    await failure(listLabels(remote));
    expect(await failure(createComment(remote, 1, "hi"))).toMatchObject({ kind: "limited" });

    github()
      .get(/labels/)
      .twice()
      .reply(200, []);
    expect(await listLabels({ ...remote, api: api(2) })).toEqual([]);
    now += 60_000;
    expect(await listLabels(remote)).toEqual([]);
  });

  test("are not confused with a plain 403", async () => {
    github()
      .post(/comments/)
      .reply(403, { message: "Unable to create comment because issue is locked." });
    expect(await failure(createComment(remote, 1, "hi"))).toMatchObject({ kind: "refused", status: 403 });
  });
});

describe("404 and 410", () => {
  test("410 is a deleted thread, and 404 is not, since access may only be lost", async () => {
    github()
      .get(/issues\/1$/)
      .reply(410, { message: "This issue was deleted" });
    github()
      .get(/issues\/2$/)
      .reply(404, {});
    expect(await findThread(remote, 1)).toEqual({ kind: "deleted" });
    expect(await failure(findThread(remote, 2))).toMatchObject({ kind: "refused", status: 404 });
  });

  test("404 is an absent label, file, team or collaborator", async () => {
    github().delete("/repos/acme/widgets/issues/1/labels/area%2Fdocs%3A%20%3F").reply(404, {});
    github()
      .get(/contents|teams|permission/)
      .thrice()
      .reply(404, {});
    expect(await removeLabel(remote, 1, "area/docs: ?")).toBeUndefined();
    expect(await readFile(remote, ".github/fcpbot.yml")).toBeUndefined();
    expect(await teamMembers(remote.api, "acme/lang")).toEqual([]);
    expect(await accessOf(remote, user)).toBe("read");
  });

  test("404 for the installation's token is not an absent file", async () => {
    github().post("/app/installations/3/access_tokens").reply(404, {});
    expect(await failure(readFile({ ...remote, api: api(3) }, "a"))).toMatchObject({
      status: 404,
      details: { forToken: true },
    });
  });
});

describe("5xx", () => {
  test.each([500, 502, 503])("%i on a comment is sent once, and left to the outbox", async (status) => {
    let sent = 0;
    github()
      .persist()
      .post(/comments/)
      .reply(() => [status, { sent: ++sent }]);
    expect(await failure(createComment(remote, 1, "hi"))).toMatchObject({ kind: "outage", status });
    expect(sent).toBe(1);
  });

  test("is not an absent config", async () => {
    github()
      .get(/contents/)
      .reply(500);
    expect(await failure(readFile(remote, ".github/fcpbot.yml"))).toMatchObject({ kind: "outage" });
  });

  test("a cut connection, or a page that is not JSON, is an outage too", async () => {
    github()
      .get(/labels/)
      .replyWithError(new Error("socket hang up"));
    github()
      .get(/labels/)
      .reply(200, "<html>Unicorn!</html>", { "content-type": "text/html" });
    expect([await failure(listLabels(remote)), await failure(listLabels(remote))]).toMatchObject([
      { kind: "outage" },
      { kind: "outage" },
    ]);
  });

  test("leaves neither the token nor the comment in the error", async () => {
    github()
      .post(/comments/)
      .reply(502);
    const error = await failure(createComment(remote, 1, "private words"));
    expect(JSON.stringify([error, error.message, error.stack])).not.toMatch(/ghs_test|private words/);
  });
});

describe("reading", () => {
  test("a file over 1 MB comes raw", async () => {
    github()
      .get(/contents\/big.rs/)
      .reply(200, { type: "file", encoding: "none", content: "", size: 2_000_000 });
    github()
      .get(/contents\/big.rs/)
      .matchHeader("accept", /raw/)
      .reply(200, "fn é() {}", { "content-type": "application/vnd.github.raw" });
    expect(Buffer.from(await readFile(remote, "big.rs")).toString()).toBe("fn é() {}");
  });

  test("triage, which `permission` folds into read, is seen", async () => {
    github()
      .get(/permission/)
      .reply(200, { permission: "read", role_name: "triage" });
    expect(await accessOf(remote, user)).toBe("triage");
  });
});
