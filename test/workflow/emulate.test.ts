import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { createEmulator } from "emulate";
import { afterTest, emptyFolder, fcpbot } from "../cli/running.js";
import { freePort } from "../free-port.js";

const CONFIG = "teams:\n  lang: {members: [alice, bob, carol]}\nfcp: {length: 1s}\n";
const LOGINS = ["alice", "bob", "carol", "cron"];

test("an FCP finishes on a GitHub written by others, with `fcpbot run` alone", async () => {
  const port = await freePort();
  const github = await createEmulator({
    service: "github",
    port,
    baseUrl: `http://127.0.0.1:${port}`,
    seed: {
      tokens: Object.fromEntries(LOGINS.map((login) => [login, { login, scopes: ["repo"] }])),
      github: {
        users: LOGINS.map((login) => ({ login })),
        orgs: [{ login: "acme", members: LOGINS.map((login) => ({ login, role: "admin" })) }],
        repos: [{ owner: "acme", name: "widgets", auto_init: true }],
      },
    },
  });
  afterTest(() => github.close());

  async function request(login, method, path, body?) {
    const response = await fetch(`${github.url}/repos/acme/widgets${path}`, {
      method,
      headers: { authorization: `Bearer ${login}`, "content-type": "application/json" },
      body: body && JSON.stringify(body),
    });
    expect(response.ok).toBe(true);
    return response.json();
  }

  /** A process of its own, in a new empty folder. Gives the job summary. */
  async function run(event?) {
    const cwd = emptyFolder();
    const env = {
      GITHUB_TOKEN: "cron",
      GITHUB_REPOSITORY: "acme/widgets",
      GITHUB_API_URL: github.url,
      GITHUB_STEP_SUMMARY: join(cwd, "summary"),
      ...(event && { GITHUB_EVENT_NAME: "issue_comment", GITHUB_EVENT_PATH: join(cwd, "event.json") }),
    };
    if (event) writeFileSync(env.GITHUB_EVENT_PATH, JSON.stringify(event));
    expect(await fcpbot(["run"], { cwd, env }).ended).toMatchObject({ code: 0, stderr: "" });
    return readFileSync(env.GITHUB_STEP_SUMMARY, "utf8");
  }

  await request("alice", "PUT", "/contents/.github/fcpbot.yml", {
    message: "Add the config",
    content: btoa(CONFIG),
  });
  const issue = await request("carol", "POST", "/issues", { title: "Add frob" });
  const comment = await request("alice", "POST", "/issues/1/comments", { body: "@bot fcp merge" });
  const repository = await request("alice", "GET", "");
  expect(await run({ action: "created", repository, issue, comment, sender: comment.user })).toContain(
    "proposed",
  );

  // The run for this comment was cancelled.
  await request("bob", "POST", "/issues/1/comments", { body: "@bot reviewed" });
  const together = await Promise.all(process.env.LONG_TESTS ? [run(), run()] : [run()]);
  expect(together.filter((summary) => summary.includes("approved"))).toHaveLength(1);
  await sleep(1000);
  await run();

  const posted = (await request("alice", "GET", "/issues/1/comments")).filter(
    ({ user }) => user.login === "cron",
  );
  expect(posted.map(({ body }) => body)).toEqual(
    ["- [x] @bob", "🔔", "is complete"].map((words) => expect.stringContaining(words)),
  );
  const { labels } = await request("alice", "GET", "/issues/1");
  expect(labels.map(({ name }) => name)).toContain("finished-final-comment-period");
});
