import { describe, expect, test } from "@jest/globals";
import { addAssignees, countAssigned, removeAssignees } from "../../src/github/assignees.js";
import { listCiResults } from "../../src/github/ci.js";
import { listFiles } from "../../src/github/pulls.js";
import { submittedReviews } from "../../src/github/reviews.js";
import { findRelated, relatedThread } from "../../src/github/threads.js";
import { adapterWorld } from "./local.js";

describe("a thread", () => {
  test("says that it is locked, where its head is, and what merged it", async () => {
    const { remote, zoe, heard } = await adapterWorld();
    const own = zoe.opensPr({ title: "Own", branch: "frob" });
    zoe.opensPr({ title: "Forked", branch: "main", fork: true });
    heard();
    zoe.locks(own);
    expect(heard()).toMatchObject([{ type: "changed" }]);
    zoe.merges(own);
    const mergeCommit = own.pull.merged.commit.sha;
    expect(await relatedThread(remote, 1)).toMatchObject({
      locked: true,
      pull: { headBranch: "frob", mergeCommit },
    });
    const { locked, pull } = await relatedThread(remote, 2);
    expect([locked, pull.headBranch, pull.mergeCommit]).toEqual([undefined, undefined, undefined]);
  });

  test("that was transferred or deleted is not one that is missing", async () => {
    const { remote, zoe } = await adapterWorld();
    const [moved, hidden, deleted] = ["A", "B", "C"].map((title) => zoe.opensIssue({ title }));
    zoe.transfersIssue(moved, zoe.createsRepo("acme/gadgets"));
    zoe.transfersIssue(hidden, zoe.createsRepo("other/secrets", { private: true }));
    zoe.deletesIssue(deleted);
    expect(await Promise.all([1, 2, 3, 4].map((number) => findRelated(remote, number)))).toMatchObject([
      { kind: "moved", to: { repo: "acme/gadgets", number: 1 } },
      undefined,
      { kind: "deleted" },
      undefined,
    ]);
  });
});

describe("a pull request", () => {
  test("from a branch brings what the branch holds, and follows it", async () => {
    const { world, remote, zoe } = await adapterWorld({ files: { "a.txt": "one\n" } });
    zoe.commits(world.repo, { "a.txt": "two\n" }, "parent");
    const parent = zoe.opensPr({ title: "Parent", branch: "parent" });
    const child = zoe.opensPr({ title: "Child", base: "parent", files: { "b.txt": "+new" } });
    zoe.merges(child);
    expect(parent.pull.head).toBe(child.pull.merged.commit);
    expect(await listFiles(remote, 1)).toMatchObject([
      { path: "a.txt", patch: "@@ -1,1 +1,1 @@\n-one\n+two" },
      { path: "b.txt", status: "added", patch: "@@ -0,0 +1,1 @@\n+new" },
    ]);
  });

  test("may share another's head", async () => {
    const { remote, zoe } = await adapterWorld();
    const { head } = zoe.opensPr({ title: "First", files: { "a.txt": "+a" } }).pull;
    zoe.opensPr({ title: "Second", head });
    expect((await relatedThread(remote, 2)).pull).toMatchObject({ head: head.sha, fileCount: 1 });
  });
});

test("assigning leaves out strangers, and only open pull requests are counted", async () => {
  const { remote, zoe } = await adapterWorld({ writers: ["Bob", "carol"], strictAccess: true });
  zoe.opensPr({ title: "One" });
  zoe.opensPr({ title: "Two", assignees: ["bob"] });
  zoe.opensIssue({ title: "Issue", assignees: ["bob"] });
  zoe.closes(zoe.opensPr({ title: "Closed", assignees: ["bob"] }));
  const assigned = await addAssignees(remote, 1, ["bob", "stranger", "carol", "zoe"]);
  expect(assigned.map(({ login }) => login)).toEqual(["Bob", "carol", "zoe"]);
  await removeAssignees(remote, 1, ["carol"]);
  expect(Object.fromEntries(await countAssigned(remote))).toEqual({ bob: 2, zoe: 1 });
});

test("reviews are asked for, given with or without words, and dismissed", async () => {
  const { world, remote, alice, zoe, heard } = await adapterWorld();
  const pr = zoe.opensPr({ title: "Add frob" });
  heard();
  zoe.requestsReview(pr, "alice");
  zoe.requestsReview(pr, "bob");
  expect(heard()[0]).toMatchObject({
    type: "reviewer-requested",
    reviewer: { login: "alice" },
    by: { login: "zoe" },
  });

  const refusal = alice.reviews(pr, "", "changes_requested");
  const review = {
    state: "changes-requested",
    author: { login: "alice" },
    createdAt: refusal.createdAt,
    head: pr.pull.head.sha,
  };
  expect(heard()).toMatchObject([{ type: "reviewed", review }, { type: "commented" }]);
  expect((await relatedThread(remote, 1)).pull.requestedReviewers).toMatchObject([{ login: "bob" }]);

  world.as("bob").dismissesReview(refusal);
  const dismissed = { ...review, state: "dismissed" };
  expect(heard()).toMatchObject([
    { type: "review-dismissed", review: dismissed, by: { login: "bob" }, at: pr.updatedAt },
  ]);

  alice.reviews(pr, "Hm.");
  expect(heard()).toMatchObject([{ type: "commented" }]);
  alice.reviews(pr, "Fine.", "approved");
  expect(await submittedReviews(remote, 1)).toMatchObject([
    dismissed,
    { state: "commented" },
    { state: "approved", body: "Fine." },
  ]);
});

test("CI gives its newest result under each name, and statuses only with the permission", async () => {
  const { world, remote, zoe, heard } = await adapterWorld();
  const pr = zoe.opensPr({ title: "Add frob" });
  const head = pr.pull.head.sha;
  heard();
  world.ci(pr, "semver", "failure");
  world.ci(pr, "fcpbot", "failure");
  world.ci(pr, "slow");
  zoe.setsStatus(pr, "legacy", "pending");
  zoe.setsStatus(pr, "legacy", "failure");
  expect(heard()).toEqual(
    ["semver", "legacy"].map((name) => ({
      type: "ci-finished",
      result: { name, head, conclusion: "failure" },
    })),
  );

  world.ci(pr, "semver", "cancelled");
  const results = async () =>
    (await listCiResults(remote, head)).map(({ name, conclusion }) => `${name} ${conclusion}`).sort();
  expect(await results()).toEqual(["legacy failure", "semver other", "slow pending"]);
  delete world.installation.permissions.statuses;
  expect(await results()).toEqual(["semver other", "slow pending"]);
});
