import { expect, test } from "@jest/globals";
import { serve } from "../serving.js";
import { healthyWorld, matching, problems } from "./examining.js";
import { afterTest, fcpbot } from "./running.js";

const TRIAL = { repo: "acme/widgets", patience: 0 };

/** Each webhook is on record as answered in this way, by the time the list is asked for. */
async function worldAnswering(status?) {
  const world = await healthyWorld();
  world.traffic.intercept(
    ({ path }) => void (path.endsWith("/deliveries") && world.webhooks.fail(undefined, status)),
  );
  return world;
}

function expectClean({ repo, botComments }, verdicts = ["neutral"]) {
  const issue = repo.threads.at(-1);
  expect([issue.title, issue.closed?.reason, botComments(issue), issue.labels]).toEqual([
    "A trial by fcpbot doctor",
    "not_planned",
    [],
    [],
  ]);
  expect(repo.labels.filter(({ name }) => name.includes("doctor"))).toEqual([]);
  expect(repo.checkRuns.map(({ name, conclusion }) => [name, conclusion])).toEqual(
    verdicts.map((verdict) => ["fcpbot doctor", verdict]),
  );
}

test("a trial beside a running server proves each thing, and cleans up", async () => {
  const world = await healthyWorld();
  const server = await serve(world.env);
  afterTest(server.kill);
  world.webhooks.url = server.webhookUrl;
  world.traffic.intercept(({ path }) =>
    path.endsWith("/deliveries") ? world.webhooks.deliver() : undefined,
  );

  const { code, stdout } = await fcpbot(["doctor", "--try", "acme/widgets"], { env: world.env }).ended;

  expect(stdout).toContain("ok       A server is running on it.\n");
  expect(stdout.slice(stdout.indexOf("ok       Trying"))).toBe(`\
ok       Trying things out on https://github.com/acme/widgets/issues/2
ok       A comment was posted, edited, reacted to and read back.
ok       The edit history has each edit's whole text and its editor.
ok       A label was created, added and removed.
ok       A completed check run went from blocking to passing, and back.
ok       A webhook for the issue was sent, and accepted.
ok       Cleaned up. An App cannot delete an issue or a check run, so those stay, closed and neutral.

Faults: 0. Warnings: 0.
`);
  expect(code).toBe(0);
  expectClean(world);
});

test.each([
  [undefined, /^FAULT A webhook for the issue failed.*Start the server/],
  [400, /^FAULT A webhook for the issue failed.*WEBHOOK_SECRET/],
])("a webhook answered with %s is a fault", async (status, expected) => {
  const world = await worldAnswering(status);
  expect(await problems(world.env, [], TRIAL)).toEqual(matching(expected));
  expectClean(world);
});

test("an earlier delivery does not pass for the trial's", async () => {
  const { env } = await healthyWorld();
  expect(await problems(env, [], TRIAL)).toEqual(matching(/^FAULT GitHub listed no webhook/));
});

test("a check run that keeps its verdict is found out", async () => {
  const world = await worldAnswering(200);
  world.traffic.intercept(({ method, path }) => {
    if (method === "GET" && path.endsWith("/check-runs"))
      world.repo.checkRuns[0].conclusion = "action_required";
  });
  expect(await problems(world.env, [], TRIAL)).toEqual(
    matching(/^FAULT .*did not change its verdict to success/),
  );
});

test("a failure stops neither the other experiments nor the cleaning up, and what is left is named", async () => {
  const world = await worldAnswering(200);
  world.traffic.fail({ on: ({ path }) => path === "/graphql", status: 404 });
  world.traffic.fail({ on: "label", status: 403 });
  world.traffic.fail({
    on: ({ method, path }) => method === "DELETE" && path.includes("/labels/"),
    status: 500,
  });
  expect(await problems(world.env, [], TRIAL)).toEqual(
    matching(
      /^warning The edit history cannot be read/,
      /^FAULT The trial of labels failed: POST .* 403/,
      /^warning Not cleaned up: the label fcpbot-doctor-\w+ \(DELETE/,
    ),
  );
  expect(world.repo.threads.at(-1).closed).toBeDefined();
});

test("an interrupted trial cleans up", async () => {
  const world = await worldAnswering(200);
  const controller = new AbortController();
  world.traffic.intercept(({ path }) => void (path === "/graphql" && controller.abort()));
  const found = await problems(world.env, [], { ...TRIAL, signal: controller.signal });
  expect(found.at(-1)).toMatch(/^FAULT The trial of webhooks was interrupted/);
  expectClean(world, []);
});

test("nothing is tried where the App is not installed", async () => {
  const { env, repo } = await healthyWorld();
  expect(await problems(env, [], { repo: "acme/absent" })).toEqual(
    matching(/^FAULT The App is not installed on/),
  );
  expect(repo.threads).toHaveLength(1);
});
