import { describe, expect, test } from "@jest/globals";
import { isFailure } from "../../src/messages/round.js";
import { SCHEDULE } from "./actions.js";
import {
  CONFIG,
  longTest,
  proposedWorld,
  saying,
  stateCommit,
  stateText,
  takeEvents,
  workflowWorld,
} from "./stage.js";

const isPosting = ({ method, path }) => method === "POST" && path.endsWith("/comments");

describe("a round", () => {
  test("says what it did and what is next due", async () => {
    const { world, actions, issue } = await proposedWorld();
    world.as("bob").says(issue, "@bot reviewed");
    await world.settle();
    expect(actions.runs.at(-1).summary.replace(/\d+ requests/, "N requests")).toMatchInlineSnapshot(`
"## fcpbot

### Done

- [#1](https://github.com/acme/widgets/issues/1) Add frob: approved by \`@bob\`
- [#1](https://github.com/acme/widgets/issues/1) Add frob: started (until 2027-01-14 09:00 UTC)

### Next due

- 2027-01-14 09:00 UTC: [#1](https://github.com/acme/widgets/issues/1) Add frob

Each is done by the first run after its time.

The state was saved. This run made N requests.
"
`);
  });

  test("saves nothing when nothing that matters has happened", async () => {
    const { world, actions, issue } = await proposedWorld();
    const [saved, lease] = [stateCommit(world).sha, world.repo.branches.get("fcpbot-lease").sha];
    world.as("zoe").says(issue, "Any news, @bob?");
    world.as("zoe").opensIssue({ title: "Hello" });
    await world.wait("3h");
    const { summary } = await actions.run();
    expect(stateCommit(world).sha).toBe(saved);
    expect(world.repo.branches.get("fcpbot-lease").sha).toBe(lease);
    expect(summary).toContain("There was nothing to do.");
  });

  test("costs at most 25 requests for the vote that starts a period, and 10 when idle", async () => {
    const { world, actions, issue } = await proposedWorld();
    await world.wait("1h");
    world.as("bob").ticks(issue);
    await world.settle();
    expect(world.labels(issue)).toContain("final-comment-period");
    expect(actions.runs.at(-1).report.requests).toBeLessThanOrEqual(25);
    await world.wait("1h");
    const before = world.traffic.requests.length;
    await actions.run();
    expect(world.traffic.requests.length - before).toBeLessThanOrEqual(10);
  });

  longTest("finishes an FCP by the schedule alone", async () => {
    const { world, issue } = await proposedWorld({ blind: true });
    await world.wait("1h");
    world.as("bob").ticks(issue);
    await world.wait("241h");
    expect(world.labels(issue)).toContain("finished-final-comment-period");
    expect(world.botComments(issue)).toHaveLength(3);
  });

  longTest("takes an old event that is run again for nothing new", async () => {
    const stage = await proposedWorld();
    const { world, actions, issue } = stage;
    world.as("bob").ticks(issue);
    const [tick] = takeEvents(stage);
    await actions.run(tick);
    await world.wait("1h");
    world.as("bob").unticks(issue);
    await world.wait("25d");
    world.as("carol").says(issue, "@bot help");
    await world.settle();
    const before = world.botComments(issue).length;
    for (const { event } of [...actions.runs]) await actions.run(event);
    expect(world.boxes(issue).ticked).toEqual(["alice"]);
    expect(world.botComments(issue)).toHaveLength(before);
  });

  test.each([
    ["is not there", { GITHUB_EVENT_PATH: "/no/such/event.json" }, {}],
    ["is malformed", {}, { action: "created", issue: null }],
  ])("goes on without an event that %s", async (_, env, payload) => {
    const stage = await proposedWorld();
    const { world, actions, issue } = stage;
    world.as("bob").says(issue, "@bot reviewed");
    const [event] = takeEvents(stage);
    const { printed } = await actions.run({ ...event, payload: { ...event.payload, ...payload } }, { env });
    expect(printed[0]).toContain("goes on without");
    expect(world.boxes(issue).ticked).toEqual(["alice", "bob"]);
  });

  test("runs a command from just before its first run, but none from before the bot came", async () => {
    const { world, actions } = await workflowWorld();
    await world.stopBot();
    world.repo.branches.delete("fcpbot-state");
    const [old, recent] = ["Old", "Recent"].map((title) => world.as("zoe").opensIssue({ title }));
    world.as("alice").says(old, "@bot fcp merge");
    await world.wait("1h");
    world.repo.branches.delete("fcpbot-lease");
    world.admin.commits(world.repo, { ".github/workflows/fcpbot.yml": "name: fcpbot" });
    world.as("alice").says(recent, "@bot fcp merge");
    await world.wait("1h");
    const env = { GITHUB_WORKFLOW_REF: "acme/widgets/.github/workflows/fcpbot.yml@refs/heads/main" };
    await actions.run(SCHEDULE, { env });
    expect([old, recent].map((issue) => world.botComments(issue).length)).toEqual([0, 1]);
  });

  test("prints no title in a way that the runner would obey", async () => {
    const { world, actions } = await workflowWorld();
    const issue = world.as("zoe").opensIssue({ title: "##[add-mask]x <img src=x>" });
    world.as("alice").says(issue, "@bot fcp merge\n@bot concern ::error::boom");
    await world.settle();
    const { printed, summary } = actions.runs.find(({ report }) => report.done.length > 0);
    expect(printed.join("\n")).not.toMatch(/##\[|^\s*::/m);
    expect(summary).toContain("boom");
    expect(summary).not.toMatch(/[^\\]<img/);
  });
});

describe("two runs", () => {
  test("at once post each comment once, and count both votes", async () => {
    const stage = await proposedWorld();
    const { world, actions, issue } = stage;
    for (const login of ["bob", "carol"]) world.as(login).says(issue, "@bot reviewed");
    await Promise.all(takeEvents(stage).map((event) => actions.run(event)));
    await world.wait("1m");
    expect(world.boxes(issue).unticked).toEqual([]);
    expect(saying(world, issue, "🔔")).toHaveLength(1);
  });

  test("repeat nothing when the first is killed between posting and saving", async () => {
    const stage = await proposedWorld();
    const { world, actions, issue } = stage;
    const saved = stateCommit(world);
    world.as("bob").says(issue, "@bot reviewed");
    const revive = world.traffic.intercept(() =>
      saying(world, issue, "🔔").length > 0 ? { status: "reset" } : undefined,
    );
    await actions.run(takeEvents(stage)[0]);
    revive();
    expect(stateCommit(world)).toBe(saved);
    expect((await actions.run()).report.cut).toBe("busy");

    await world.wait("241h");
    expect(world.botComments(issue)).toHaveLength(3);
    expect(world.labels(issue)).toContain("finished-final-comment-period");
  });

  test("repeat nothing when the first stalls past its lease, and then goes on", async () => {
    const stage = await proposedWorld();
    const { world, actions, issue } = stage;
    world.as("bob").says(issue, "@bot reviewed");
    const [event] = takeEvents(stage);
    const lease = world.repo.branches.get("fcpbot-lease");
    await world.stopBot();
    const carryOn = world.traffic.intercept(async (request) => {
      if (world.repo.branches.get("fcpbot-lease") === lease || isPosting(request)) return;
      carryOn();
      await world.wait("1m");
      await actions.run();
    });
    expect((await actions.run(event)).error).toBeUndefined();
    expect(actions.runs.at(-1).report.saved).toBe(true);
    expect(saying(world, issue, "🔔")).toHaveLength(1);
  });
});

describe("the quota", () => {
  longTest("stops a first scan in time, leaves room for a command, and lets the next run go on", async () => {
    const { world, actions, issue } = await proposedWorld();
    const pulls = Array.from({ length: 40 }, (_, index) =>
      world.as("zoe").opensPr({ title: `Change ${index}` }),
    );
    world.webhooks.drop();
    await actions.run();
    await world.wait("2h");
    world.traffic.conditions.quota = 170;
    world.configure({ ...CONFIG, check: {}, features: {} });
    await world.settle();
    const checked = () => pulls.filter((pull) => world.check(pull)).length;
    expect(actions.runs.at(-1).summary).toContain("quota");
    expect(checked()).toBeGreaterThan(0);
    expect(checked()).toBeLessThan(40);

    world.as("alice").says(issue, "@bot concern speed");
    await world.settle();
    expect(world.labels(issue)).toContain("has-concerns");

    await world.wait("4h");
    expect(world.repo.statuses).toHaveLength(40);
    expect(world.traffic.requests.filter(({ status }) => status === 403)).toEqual([]);
  });

  test("that others have spent is no failure", async () => {
    const { world, actions } = await workflowWorld();
    world.traffic.conditions.quota = 0;
    const { report, summary } = await actions.run();
    expect(report).toMatchObject({ cut: "quota", problems: [] });
    expect(summary).toContain("A later run goes on");
  });
});

describe("a failure names its cause and its fix", () => {
  const withToken = (permissions) => (world) => ({
    GITHUB_TOKEN: world.github.workflowToken(world.repo, { ...world.github.app.permissions, ...permissions }),
  });

  test.each([
    ["no token", () => ({ GITHUB_TOKEN: "" }), "GITHUB_TOKEN is not set"],
    ["a wrong token", () => ({ GITHUB_TOKEN: "nonsense" }), "Check `GITHUB_TOKEN`"],
    ["a wrong repository", () => ({ GITHUB_REPOSITORY: "acme/other" }), "reaches no repository acme/other"],
    ["a URL for a repository", () => ({ GITHUB_REPOSITORY: "https://x/y" }), "such as acme/widgets"],
    ["half of an App", () => ({ APP_ID: "4242" }), "PRIVATE_KEY is not set"],
    ["a read-only token", withToken({ contents: "read" }), "`contents: write`"],
    ["no right to comment", withToken({ issues: "read" }), "`issues: write`"],
  ])("%s", async (_, envOf, words) => {
    const stage = await proposedWorld();
    const { world, actions, issue } = stage;
    world.as("bob").says(issue, "@bot reviewed");
    const run = await actions.run(takeEvents(stage)[0], { env: { ...envOf(world), GITHUB_ACTIONS: "true" } });
    expect(run.error !== undefined || run.report.problems.some(isFailure)).toBe(true);
    expect(run.summary).toContain(words);
    expect(run.printed.at(-1)).toMatch(/^::error title=fcpbot::[^\n]+$/);

    await world.wait("1h");
    expect(saying(world, issue, "🔔")).toHaveLength(1);
  });

  test("a rule that protects the branches", async () => {
    const stage = await proposedWorld();
    const { world, actions, issue } = stage;
    world.as("bob").says(issue, "@bot reviewed");
    const message = "Repository rule violations found";
    world.traffic.fail({
      on: ({ method, path }) => method !== "GET" && /\/(?:refs|contents)\//.test(path),
      times: 2,
      status: 422,
      message,
    });
    const { summary } = await actions.run(takeEvents(stage)[0]);
    expect(summary).toContain("Exempt the branches");
    expect(saying(world, issue, "🔔")).toEqual([]);
  });

  test("a GitHub team, which the token cannot read", async () => {
    const config = { teams: { lang: { github: "acme/lang" } } };
    const { world, actions, issue } = await proposedWorld({ config, teams: { lang: ["alice", "bob"] } });
    expect(actions.runs.at(-1).summary).toContain("List them under `members:`");
    expect(world.botComments(issue).map(({ body }) => body)).toEqual([expect.stringContaining("members")]);
    expect(stateText(world)).not.toContain('"bob"');
  });
});

test("the gate is a commit status, which links to the run that explains it", async () => {
  const { world } = await workflowWorld({ config: { ...CONFIG, check: {} } });
  const pull = world.as("zoe").opensPr({ title: "Add frob" });
  world.as("alice").says(pull, "@bot fcp merge");
  await world.settle();
  expect(world.repo.checkRuns).toEqual([]);
  expect(world.repo.statuses.at(-1)).toMatchObject({ context: "fcpbot", state: "failure" });
  expect(world.check(pull).output.summary).toContain("### The check on [#1]");

  world.as("bob").ticks(pull);
  await world.wait("241h");
  expect(world.repo.statuses.at(-1).state).toBe("success");
});
