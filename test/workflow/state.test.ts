import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { describe, expect, test } from "@jest/globals";
import { startBranchFrom } from "../../src/runtime/round/saved-state.js";
import { startServer } from "../../src/runtime/server.js";
import { exportBackup } from "../../src/store/backup-export.js";
import { readBackup } from "../../src/store/backup-format.js";
import { withStore } from "../../src/store/open.js";
import { decodeState, encodeState, readRows, writeRows } from "../../src/store/state-file.js";
import { emptyFolder, fcpbot } from "../cli/running.js";
import { commitOn, longTest, proposedWorld, saying, stateCommit, stateText, workflowWorld } from "./stage.js";

/** Written by the first release of `fcpbot run`. Never regenerate it. */
const FORMAT_1 = readFileSync(new URL("fixtures/state-format-1.jsonl", import.meta.url), "utf8");

const commitState = (world, text) => commitOn(world, "fcpbot-state", { "state.jsonl": text });

describe("format 1", () => {
  test("opens whole, and is written again as it was", async () => {
    const { lease, keys, seals, ...rows } = decodeState(FORMAT_1);
    const read = await withStore(":memory:", "create", async (store) => {
      await writeRows(store, rows);
      return readRows(store);
    });
    expect(encodeState({ lease, keys, seals }, read)).toBe(FORMAT_1);
  });

  test("still holds its votes, its concern and its deadline", () => {
    const { records } = decodeState(FORMAT_1);
    const [running, blocked] = records.flatMap(([table, row]) =>
      table === "threads" ? JSON.parse(row.state) : [],
    );
    expect(running.proposals[0].votes.map(({ who }) => who.login)).toEqual(["alice", "bob"]);
    expect(blocked.concerns.map(({ name }) => name)).toEqual(["größe"]);
    expect(records).toContainEqual(["lanes", expect.objectContaining({ wake_at: Date.UTC(2027, 0, 14, 9) })]);
  });
});

describe("a state that cannot be read is left alone:", () => {
  test.each([
    ["a newer format", (text) => text.replace('"format":1', '"format":2'), "Upgrade fcpbot"],
    ["a lost line", (text) => text.replace(/\["people".*\n/, ""), "Revert the commit"],
    ["a merge conflict", (text) => text.replace("\n", "\n<<<<<<< HEAD\n"), "damaged at line 2"],
    [
      "another repository's",
      (text) => text.replace('["repos",{"id":', "$&1"),
      "belongs to another repository",
    ],
  ])("%s", async (_, damage, words) => {
    const { world, actions, issue } = await proposedWorld();
    const damaged = commitState(world, damage(stateText(world)));
    world.as("bob").says(issue, "@bot reviewed");
    const { summary } = await actions.run();
    expect(summary).toContain(words);
    expect(stateCommit(world).sha).toBe(damaged.sha);
    expect(world.botComments(issue)).toHaveLength(1);
  });
});

test("an earlier state that is put back, as Windows saves it, catches up and repeats nothing", async () => {
  const { world, actions, issue } = await proposedWorld();
  const earlier = stateText(world);
  world.as("bob").ticks(issue);
  await world.wait("1d");
  commitState(world, `\ufeff${earlier.replaceAll("\n", "\r\n")}`);
  await actions.run();
  await world.wait("217h");
  expect(world.labels(issue)).toContain("finished-final-comment-period");
  expect(world.botComments(issue)).toHaveLength(3);
});

describe("a proposal moves", () => {
  /** From now on the other bot posts. The two share the local GitHub's one App. */
  function actAs(world, slug) {
    world.github.app.slug = slug;
    world.github.bot = world.github.account(`${slug}[bot]`);
  }
  const tick = (world, login, comment) =>
    world.as(login).edits(comment, comment.body.replace(`[ ] @${login}`, `[x] @${login}`));
  const checklists = (issue) => issue.comments.filter(({ body }) => body.includes("] @alice"));

  longTest("from a branch to a server", async () => {
    const { world, actions, issue } = await proposedWorld();
    await world.stopBot();
    const cwd = emptyFolder();
    const env = { ...actions.variables(), DATABASE_URL: join(cwd, "fcpbot.db") };
    const exported = await fcpbot(["export", "--repo", "acme/widgets", "backup"], { cwd, env }).ended;
    expect(exported.stdout).toContain("threads: 1");
    expect((await fcpbot(["import", "backup", "backup"], { cwd, env }).ended).code).toBe(0);

    actAs(world, "fcpbot");
    world.server = await startServer({ ...world.settings, databaseUrl: env.DATABASE_URL });
    world.webhooks.url = world.server.webhookUrl;
    await world.wait("1h");
    tick(world, "bob", checklists(issue).at(-1));
    await world.wait("241h");
    expect(world.labels(issue)).toContain("finished-final-comment-period");
    expect(checklists(issue).at(-1).body).toContain("Finished");
  });

  test("from a server to a branch, without the server's other repositories", async () => {
    const { world, actions } = await workflowWorld();
    await world.stopBot();
    for (const branch of ["fcpbot-state", "fcpbot-lease"]) world.repo.branches.delete(branch);
    actAs(world, "fcpbot");
    const other = world.admin.createsRepo("acme/secret", { private: true, roles: { alice: "write" } });
    world.server = await startServer(world.settings);
    world.webhooks.url = world.server.webhookUrl;
    const [issue] = [world.repo, other].map((repo) =>
      world.as("alice").opensIssue({ title: repo.name, body: "@bot fcp merge" }, repo),
    );
    await world.wait("1h");
    const backup = [];
    await exportBackup(world.server.bot.services.store, async (text) => backup.push(Buffer.from(text)));
    await world.stopBot();

    actAs(world, "github-actions");
    const restore = async () =>
      startBranchFrom(actions.variables(), "acme/widgets", await readBackup(Readable.from(backup)));
    expect(await restore()).toMatchObject({ repos: 1, threads: 1 });
    expect(stateText(world)).not.toContain("secret");

    await world.startBot();
    tick(world, "bob", checklists(issue).at(-1));
    await world.wait("241h");
    expect(world.labels(issue)).toContain("finished-final-comment-period");
    expect(saying(world, issue, "🔔")).toHaveLength(1);
    await expect(restore()).rejects.toThrow("already has a branch");
  });
});
