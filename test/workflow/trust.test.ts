import { describe, expect, test } from "@jest/globals";
import {
  CONFIG,
  commitOn,
  longTest,
  proposedWorld,
  saying,
  stateCommit,
  stateText,
  takeEvents,
  workflowWorld,
} from "./stage.js";

/** Another workflow of the repository, which repeats what a stranger wrote. */
const echo = (world) => world.as("github-actions[bot]");

const statusOn = (world, issue) => world.botComments(issue)[0];

describe("with the plain token, another workflow's post", () => {
  test("does not pass for a notice that is yet to be posted", async () => {
    const rehearsal = await proposedWorld();
    rehearsal.world.as("bob").says(rehearsal.issue, "@bot reviewed");
    await rehearsal.world.settle();
    const [{ body }] = saying(rehearsal.world, rehearsal.issue, "🔔");

    const { world, issue } = await proposedWorld();
    world.as("bob").says(issue, "@bot reviewed");
    const planted = [body, body.replace(/\n<!-- fcpbot-seal .*/, "")].map((text) =>
      echo(world).says(issue, text),
    );
    await world.wait("1m");
    expect(saying(world, issue, "🔔").filter((comment) => !planted.includes(comment))).toHaveLength(1);
  });

  test.each([
    ["at once", "0s"],
    ["later", "1h"],
  ])("does not pass for the status comment that it copies %s", async (_, delay) => {
    const { world, actions, issue } = await proposedWorld();
    const status = statusOn(world, issue);
    await world.wait(delay);
    const other = world.as("zoe").opensIssue({ title: "Drop twiddle" });
    const forged = status.body.replaceAll("[ ]", "[x]");
    const copies = [issue, other].map((thread) => echo(world).says(thread, forged));
    // Without its state, the bot has only the comments to go by.
    world.repo.branches.delete("fcpbot-state");
    world.webhooks.drop();
    await actions.run();
    await world.wait("300h");

    expect(status.body).toContain("[ ] @bob");
    expect(copies.map(({ body }) => body)).toEqual([forged, forged]);
    expect(world.labels(issue)).toContain("proposed-final-comment-period");
    expect(world.labels(other)).toEqual([]);
    world.as("bob").says(issue, "@bot reviewed");
    await world.settle();
    expect(status.body).toContain("[x] @bob");
  });

  test("does not pass for the status comment whose first seal it bears, once that is drawn again", async () => {
    const { world, actions, issue } = await proposedWorld();
    const status = statusOn(world, issue);
    const forged = status.body.replaceAll("[ ]", "[x]");
    world.as("bob").says(issue, "@bot reviewed");
    await world.settle();
    const copies = [echo(world), world.as("mallory")].map((author) => author.says(issue, forged));
    world.webhooks.drop();
    // After a killed run, the next one looks for posts that it does not know.
    commitOn(world, "fcpbot-lease", {});
    await actions.run();
    world.as("carol").says(issue, "@bot reviewed");
    await world.settle();

    expect(copies.map(({ body }) => body)).toEqual([forged, forged]);
    expect(status.body).toContain("[x] @carol");
    for (const { id } of copies) expect(stateText(world)).not.toMatch(new RegExp(`(?:":|[,[])${id}\\b`));
  });

  longTest("does not carry a finished FCP over to another pull request", async () => {
    const { world, actions } = await workflowWorld({ config: { ...CONFIG, check: {}, breaking: {} } });
    const first = world.as("zoe").opensPr({ title: "Add frob" });
    world.as("alice").says(first, "@bot fcp merge");
    world.as("bob").says(first, "@bot reviewed");
    await world.wait("241h");
    const second = world.as("zoe").opensPr({ title: "Drop twiddle", labels: ["needs-fcp"] });
    for (const { body } of world.botComments(first)) echo(world).says(second, body);
    await world.settle();
    await actions.run();
    expect(world.check(second).conclusion).toBe("failure");
    expect(world.labels(second)).toEqual(["needs-fcp"]);
  });

  longTest("does not pass for a tracking issue", async () => {
    const options = { config: { ...CONFIG, features: {} } };
    const rehearsal = await proposedWorld(options);
    rehearsal.world.as("alice").says(rehearsal.issue, "@bot track frob");
    await rehearsal.world.settle();

    const { world, issue } = await proposedWorld(options);
    world.as("alice").says(issue, "@bot track frob");
    echo(world).opensIssue({ title: "Planted", body: rehearsal.world.thread(2).body });
    await world.settle();
    expect(world.thread(3).title).toBe("Tracking issue for frob");
  });

  test("casts no vote, by a command or by a box", async () => {
    const { world, actions, issue } = await proposedWorld();
    echo(world).says(issue, "@bot reviewed");
    echo(world).ticks(issue, "bob");
    world.webhooks.drop();
    await actions.run();
    await world.wait("300h");
    expect(world.labels(issue)).toContain("proposed-final-comment-period");
    expect(statusOn(world, issue).body).toContain("[ ] @bob");
  });
});

describe("as an App", () => {
  test("the bot posts under that name, reads teams, and writes check runs", async () => {
    const config = { teams: { lang: { github: "acme/lang" } }, check: {} };
    const { world } = await workflowWorld({ asApp: true, config, teams: { lang: ["alice", "bob"] } });
    const pull = world.as("zoe").opensPr({ title: "Add frob" });
    echo(world).says(pull, "<!-- fcpbot:status-1 -->\n- [x] @alice\n- [x] @bob");
    world.as("alice").says(pull, "@fcpbot fcp merge");
    await world.settle();
    expect(world.statusComment(pull).author.login).toBe("fcpbot[bot]");
    expect(world.boxes(pull)).toEqual({ ticked: ["alice"], unticked: ["bob"] });
    expect(world.repo.checkRuns.at(-1).conclusion).toBe("action_required");
  });

  test("it needs no other token if it may write contents, and otherwise says who can alter the state", async () => {
    const stage = await proposedWorld({ asApp: true });
    const { world, actions, issue } = stage;
    expect(actions.runs.at(-1).summary).toContain("anyone with write access can alter it");

    world.installation.permissions = { ...world.installation.permissions, contents: "write" };
    world.as("bob").says(issue, "@bot reviewed");
    const { report } = await actions.run(takeEvents(stage)[0], { env: { GITHUB_TOKEN: "" } });
    expect(report).toMatchObject({ saved: true, notes: [] });
  });
});

describe("the state holds nothing more private than the repository:", () => {
  const everyVersion = (world) => {
    const texts = [];
    for (let commit = stateCommit(world); commit; [commit] = commit.parents)
      texts.push(commit.message, ...commit.tree.values());
    return texts.join("\n");
  };

  test("no secret", async () => {
    const { world, actions } = await proposedWorld({ asApp: true });
    const written = everyVersion(world) + actions.runs.map(({ printed }) => printed).join();
    expect(written).toContain("Add frob");
    expect(written).not.toMatch(/ghs_|PRIVATE KEY/);
  });

  test("no config from a private repository, even with a token that could read it", async () => {
    const { world, actions } = await workflowWorld();
    const files = { ".github/fcpbot.yml": "teams: {hush: {members: [mole]}}" };
    world.admin.createsRepo("acme/secret", { private: true, files });
    actions.env = { GITHUB_TOKEN: world.github.issueToken(world.installation) };
    world.configure("_extends: secret");
    await world.settle();
    expect(actions.runs.at(-1).summary).toContain("The config is invalid");
    expect(everyVersion(world)).not.toMatch(/hush|mole/);
  });

  test("no name of a private repository that an issue was moved to", async () => {
    const { world, actions, issue } = await proposedWorld();
    world.admin.transfersIssue(issue, world.admin.createsRepo("acme/secret", { private: true }));
    await world.wait("2h");
    expect(stateText(world)).toContain('"gone"');
    expect(everyVersion(world)).not.toContain("secret");
    expect(actions.runs.at(-1).report.problems).toEqual([]);
  });
});
