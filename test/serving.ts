import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { stringify } from "yaml";
import { createRepo } from "../src/sandbox/github/actions/repos.js";
import { serveApi } from "../src/sandbox/github/api/server.js";
import { Traffic } from "../src/sandbox/github/api/traffic.js";
import { Hub } from "../src/sandbox/github/hub.js";
import { person } from "../src/sandbox/person.js";
import { botComments } from "../src/sandbox/visible.js";

const CLI = join(
  process.env.FCPBOT_DIST ?? fileURLToPath(new URL("../dist", import.meta.url)),
  "cli/main.js",
);

/** Starts the built `fcpbot serve` as a process, in an empty folder and with only these variables. */
export async function serve(env) {
  const cwd = mkdtempSync(join(tmpdir(), "fcpbot-serve-"));
  const child = spawn(process.execPath, [CLI, "serve"], {
    cwd,
    env: { HOST: "127.0.0.1", PORT: "0", LOG_FORMAT: "json", ...env },
  });
  const output = [];
  const exited = once(child, "close").finally(() => rmSync(cwd, { recursive: true, force: true }));
  child.stderr.on("data", (text) => output.push(String(text)));
  const [, url, webhookUrl] = await new Promise((resolve, reject) => {
    createInterface({ input: child.stdout }).on("line", (line) => {
      output.push(line);
      const listening = /Listening on (\S+); webhooks go to ([^"\s]+)/.exec(line);
      if (listening) resolve(listening);
    });
    exited.then(() => reject(new Error(`fcpbot serve ended:\n${output.join("\n")}`)));
  });
  return {
    url,
    webhookUrl,
    output,
    /** Resolves with the exit code. */
    async kill(signal = "SIGTERM") {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}

/** A local GitHub with `acme/widgets` on the real clock, and the variables that point a server at it. */
export async function liveWorld({ config, databaseUrl }) {
  const github = new Hub({ now: Date.now });
  const traffic = new Traffic();
  github.account("acme", "Organization");
  const account = github.account("acme-admin");
  const files = { ".github/fcpbot.yml": stringify(config) };
  const repo = createRepo({ hub: github, account }, "acme/widgets", { files });
  person(github, account, repo).installs("acme");
  github.webhooks.drop();
  const stopApi = await serveApi(github, traffic);
  const folder = mkdtempSync(join(tmpdir(), "fcpbot-live-"));
  return {
    github,
    traffic,
    repo,
    webhooks: github.webhooks,
    env: {
      APP_ID: String(github.app.id),
      PRIVATE_KEY: github.app.privateKey,
      WEBHOOK_SECRET: github.app.webhookSecret,
      GITHUB_API_URL: github.apiUrl,
      DATABASE_URL: databaseUrl ?? join(folder, "fcpbot.db"),
    },
    as: (login) => person(github, github.account(login), repo),
    botComments: (thread) => botComments(github, thread),
    labels: (thread) => thread.labels.map(({ name }) => name),
    async stop() {
      await stopApi();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Waits for `check` to stop throwing. The limit only keeps a broken test from hanging. */
export async function eventually(check, limit = 90_000) {
  const deadline = Date.now() + limit;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}
