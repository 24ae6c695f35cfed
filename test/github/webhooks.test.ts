import { describe, expect, test } from "@jest/globals";
import EXAMPLES from "@octokit/webhooks-examples" with { type: "json" };
import { readWebhook } from "../../src/github/webhooks.js";

const examples = (name, action?) =>
  EXAMPLES.find((event) => event.name === name).examples.filter(
    (payload) => !action || payload.action === action,
  );
const read = (name, payload) =>
  readWebhook({ id: "guid", name, payload: { installation: { id: 1 }, ...payload } });
const eventsOf = (name, action?, change = {}) =>
  read(name, { ...examples(name, action)[0], ...change }).events.map(({ event }) => event);

test("every example of every event reduces to something small that survives the store", () => {
  const reports = EXAMPLES.flatMap(({ name, examples }) =>
    examples.map((payload) => read(name, { ...payload, installation: { id: 1 } })),
  );
  const events = reports.flatMap((report) => report.events);
  expect(events.length).toBeGreaterThan(50);
  for (const item of events) {
    const json = JSON.stringify(item);
    expect(json).not.toContain(":null");
    expect(json.length).toBeLessThan(3000);
    if (item.to === "thread") expect(item.number).toBeGreaterThan(0);
    if (item.event.comment) expect(item.event.comment.createdAt).toBeGreaterThan(0);
  }
});

test("a webhook without an installation is not for the App", () => {
  expect(readWebhook({ id: "guid", name: "ping", payload: { zen: "Keep it simple." } })).toBeUndefined();
  expect(readWebhook({ id: "guid", name: "issues", payload: null })).toBeUndefined();
});

describe("comments", () => {
  test("a new one is keyed by ids, and brings its repository", () => {
    const [payload] = examples("issue_comment", "created");
    const { repo, events } = read("issue_comment", payload);
    expect(repo).toMatchObject({
      id: payload.repository.id,
      owner: "Codertocat",
      name: "Hello-World",
      private: false,
    });
    expect(events).toMatchObject([
      {
        repoId: payload.repository.id,
        number: payload.issue.number,
        event: {
          type: "commented",
          comment: {
            source: { kind: "comment", id: payload.comment.id },
            author: { id: payload.comment.user.id },
            body: payload.comment.body,
          },
        },
      },
    ]);
  });

  test("an edit names the sender as its editor, whoever wrote the comment", () => {
    const change = { sender: { id: 9, login: "bob" }, changes: { body: { from: "before" } } };
    expect(eventsOf("issue_comment", "edited", change)).toMatchObject([
      { type: "edited", editor: { id: 9 }, previous: "before", comment: { author: { login: "Codertocat" } } },
    ]);
  });

  test("a person's edit of a bot's comment may be a vote, with or without the old text", () => {
    const { comment } = examples("issue_comment", "edited")[0];
    const change = {
      comment: { ...comment, user: { id: 5, login: "fcpbot[bot]", type: "Bot" } },
      changes: undefined,
    };
    expect(eventsOf("issue_comment", "edited", change)).toMatchObject([
      { type: "board-edited", previous: undefined },
    ]);
  });

  test("deleting a person's comment undoes nothing", () => {
    expect(eventsOf("issue_comment", "deleted")).toEqual([]);
  });

  test("reviews, whose body may be null, and review comments are read too", () => {
    const { review } = examples("pull_request_review", "submitted")[0];
    expect(eventsOf("pull_request_review", "submitted", { review: { ...review, body: null } })).toMatchObject(
      [{ type: "commented", comment: { source: { kind: "review" }, body: "" } }],
    );
    expect(eventsOf("pull_request_review_comment", "created")).toMatchObject([
      { comment: { source: { kind: "review-comment" } } },
    ]);
  });

  test("a deleted account is a ghost", () => {
    const { comment } = examples("issue_comment", "created")[0];
    expect(eventsOf("issue_comment", "created", { comment: { ...comment, user: null } })).toMatchObject([
      { comment: { author: { id: 0, login: "ghost" } } },
    ]);
  });
});

describe("threads", () => {
  test.each([
    ["issues", "opened", { type: "opened", glimpse: { isPull: false } }],
    ["issues", "labeled", { type: "labeled", label: "bug", on: true }],
    ["issues", "unlabeled", { type: "labeled", on: false }],
    ["issues", "reopened", { type: "status-changed", status: "open" }],
    ["issues", "assigned", { type: "changed" }],
    ["issues", "deleted", { type: "deleted" }],
    ["issues", "transferred", { type: "transferred", to: { number: expect.any(Number) } }],
    ["pull_request", "opened", { type: "opened", glimpse: { isPull: true } }],
    ["pull_request", "closed", { type: "status-changed", status: "closed" }],
    ["pull_request", "synchronize", { type: "pushed" }],
    ["pull_request", "ready_for_review", { type: "status-changed", status: "open" }],
    ["check_run", "rerequested", { type: "check-requested" }],
    ["check_suite", "rerequested", { type: "check-requested" }],
    ["merge_group", "checks_requested", { type: "check-requested", queueHead: expect.any(String) }],
  ])("%s.%s", (name, action, event) => {
    expect(eventsOf(name, action)).toMatchObject([event]);
  });

  test("a merge is not a close", () => {
    const { pull_request } = examples("pull_request", "closed")[0];
    const merged = { pull_request: { ...pull_request, merged_at: pull_request.closed_at } };
    expect(eventsOf("pull_request", "closed", merged)).toMatchObject([{ status: "merged" }]);
  });

  test("an issue that arrives by transfer brings no post to run", () => {
    const transferred = examples("issues", "opened").find(({ changes }) => changes?.old_issue);
    expect(read("issues", transferred).events.map(({ event }) => event.type)).toEqual(["transferred-in"]);
  });

  test("a new title is no edit of the opening post", () => {
    expect(eventsOf("issues", "edited", { changes: { title: { from: "Old" } } })).toMatchObject([
      { type: "changed" },
    ]);
  });
});

describe("repositories", () => {
  const push = (ref, modified) =>
    eventsOf("push", undefined, { ref, forced: false, commits: [{ modified }] });

  test("only a push of YAML to the default branch can change the config", () => {
    expect(push("refs/heads/master", [".github/fcpbot.yml"])).toEqual([{ type: "config-pushed" }]);
    expect(push("refs/heads/master", ["README.md"])).toEqual([]);
    expect(push("refs/heads/topic", [".github/fcpbot.yml"])).toEqual([]);
  });

  test("drafts and prereleases are not releases", () => {
    const { release } = examples("release", "published")[0];
    const published = (flags) =>
      eventsOf("release", "published", {
        release: { ...release, draft: false, prerelease: false, ...flags },
      });
    expect(published({})).toEqual([
      { type: "released", release: { tag: release.tag_name, at: Date.parse(release.published_at) } },
    ]);
    expect([...published({ draft: true }), ...published({ prerelease: true })]).toEqual([]);
  });

  test.each(["installation", "installation_repositories", "repository"])(
    "every %s event has the installation looked at",
    (name) => {
      expect(new Set(examples(name).map((payload) => read(name, payload).installationChanged))).toEqual(
        new Set([true]),
      );
    },
  );
});
