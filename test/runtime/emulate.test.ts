import { generateKeyPairSync } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { createEmulator } from "emulate";
import { freePort } from "../free-port.js";
import { eventually, serve } from "../serving.js";

const CONFIG = "teams:\n  lang: {members: [alice, bob, carol]}\nfcp: {length: 2s}\n";

/** A GitHub written by others, so it shares none of this project's assumptions. */
function emulator({ port, botPort, privateKey }) {
  const people = ["alice", "bob", "carol"];
  return createEmulator({
    service: "github",
    port,
    baseUrl: `http://127.0.0.1:${port}`,
    seed: {
      tokens: Object.fromEntries(people.map((login) => [login, { login, scopes: ["repo"] }])),
      github: {
        users: people.map((login) => ({ login })),
        orgs: [{ login: "acme", members: people.map((login) => ({ login, role: "admin" })) }],
        repos: [{ owner: "acme", name: "widgets", auto_init: true }],
        apps: [
          {
            app_id: 42,
            slug: "decider",
            name: "Decider",
            private_key: privateKey,
            permissions: { issues: "write", pull_requests: "write", contents: "read", metadata: "read" },
            events: ["issues", "issue_comment", "push"],
            webhook_url: `http://127.0.0.1:${botPort}/api/github/webhooks`,
            webhook_secret: "hush",
            installations: [{ installation_id: 7, account: "acme" }],
          },
        ],
      },
    },
  });
}

test("an FCP outlives a SIGKILL, and finishes with exactly three comments", async () => {
  const { privateKey } = generateKeyPairSync("rsa", {
    modulusLength: 2048,
    privateKeyEncoding: { type: "pkcs1", format: "pem" },
    publicKeyEncoding: { type: "pkcs1", format: "pem" },
  });
  const [port, botPort] = [await freePort(), await freePort()];
  const github = await emulator({ port, botPort, privateKey });
  const folder = mkdtempSync(join(tmpdir(), "fcpbot-emulate-"));
  const env = {
    APP_ID: "42",
    PRIVATE_KEY: privateKey,
    WEBHOOK_SECRET: "hush",
    GITHUB_API_URL: github.url,
    PORT: String(botPort),
    DATABASE_URL: join(folder, "new", "fcpbot.db"),
  };
  async function request(login, method, path, body?) {
    const headers = { authorization: `Bearer ${login}`, "content-type": "application/json" };
    const response = await fetch(`${github.url}/repos/acme/widgets${path}`, {
      method,
      headers,
      body: body && JSON.stringify(body),
    });
    expect(response.ok).toBe(true);
    return response.json();
  }
  const botComments = async () =>
    (await request("alice", "GET", "/issues/1/comments")).filter(({ user }) => user.login === "decider[bot]");
  const labels = async () =>
    (await request("alice", "GET", "/issues/1")).labels.map(({ name }) => name).sort();

  let server;
  try {
    await request("alice", "PUT", "/contents/.github/fcpbot.yml", {
      message: "Add the config",
      content: btoa(CONFIG),
    });
    server = await serve(env);
    await request("carol", "POST", "/issues", { title: "Add frob" });
    await request("alice", "POST", "/issues/1/comments", { body: "@decider fcp merge" });
    await eventually(async () => expect(await botComments()).toHaveLength(1));

    await server.kill("SIGKILL");
    server = await serve(env);
    const [status] = await botComments();
    // A reaction is one of the things that this emulator answers 404 to.
    await request("alice", "POST", "/issues/1/comments", { body: "@bot reviewed" });
    await request("bob", "PATCH", `/issues/comments/${status.id}`, {
      body: status.body.replace("[ ] @bob", "[x] @bob"),
    });

    await eventually(async () => expect((await botComments()).at(-1).body).toContain("complete"));
    expect(await server.kill("SIGTERM")).toBe(0);
    expect(await labels()).toEqual([
      "T-lang",
      "disposition-merge",
      "finished-final-comment-period",
      "to-announce",
    ]);
    expect(await botComments()).toHaveLength(3);
    expect(server.output.filter((line) => !line.includes('"level":30'))).toEqual([]);
  } finally {
    await server?.kill("SIGKILL");
    await github.close();
    rmSync(folder, { recursive: true, force: true });
  }
});
