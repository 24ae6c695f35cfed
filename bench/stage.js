import { spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { isWrite } from "../dist/sandbox/github/api/traffic.js";
import { World } from "../dist/sandbox/world.js";

export const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
export const TEAM = ["alice", "bob", "carol", "dave", "erin"];
export const TEAMS = { lang: { members: TEAM } };
/** Requests an hour, as for GitHub's smallest installation. */
export const QUOTA = 5000;

/** Runs a server in a process of its own, with the settings as environment variables. */
export async function startProcess(args, settings) {
  const env = {
    APP_ID: String(settings.appId),
    PRIVATE_KEY: settings.privateKey,
    WEBHOOK_SECRET: settings.webhookSecret,
    GITHUB_API_URL: settings.apiUrl,
    DATABASE_URL: settings.databaseUrl,
    HOST: "127.0.0.1",
    PORT: "0",
    THROTTLE: settings.throttle ? "on" : "off",
    LOG_FORMAT: "json",
  };
  const child = spawn(process.execPath, args, { cwd: tmpdir(), env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "close");
  const url = await new Promise((resolve, reject) => {
    createInterface({ input: child.stdout }).on("line", (line) => {
      const [, address] = /Listening on (http:\/\/[\d.:]+)/.exec(line) ?? [];
      if (address) resolve(address);
      else if (!/"level":(?:30|"info")/i.test(line)) console.error(line);
    });
    exited.then(() => reject(new Error("The server ended before it listened.")));
  });
  return {
    url,
    webhookUrl: `${url}/api/github/webhooks`,
    // It works by itself, on the real clock.
    bot: { settle: async () => {}, nextDue: async () => undefined },
    async stop() {
      child.kill();
      await exited;
    },
  };
}

/** Replicas behind what stands for a load balancer: `webhookUrls` has each one's address. */
async function startReplicas(count, settings) {
  const replicas = [];
  while (replicas.length < count) replicas.push(await startProcess([CLI, "serve"], settings));
  return {
    ...replicas[0],
    webhookUrls: replicas.map(({ webhookUrl }) => webhookUrl),
    stop: () => Promise.all(replicas.map(({ stop }) => stop())),
  };
}

/** The local GitHub in this process, and `fcpbot serve` in others. `settings` is read at each start. */
export const startStage = ({ replicas = 1, ...options } = {}) =>
  World.start({
    start: Date.now(),
    config: { teams: TEAMS },
    startBot: (settings) => startReplicas(replicas, settings),
    ...options,
  });

/** Sends the waiting webhooks, to each replica in turn from one call to the next. */
export function deliverInTurn({ server, webhooks }) {
  const { webhookUrls } = server;
  webhooks.url = webhookUrls[(webhookUrls.indexOf(webhooks.url) + 1) % webhookUrls.length];
  return webhooks.deliver();
}

/** Whether a request shows something on the thread: a comment, a new text for one, a label or a reaction. */
export const isAnswerOn = (thread) => (request) =>
  isWrite(request) &&
  [thread.number, ...thread.comments.map(({ id }) => `comments/${id}`)].some((part) =>
    `${request.path}/`.startsWith(`/repos/${thread.repo.owner.login}/${thread.repo.name}/issues/${part}/`),
  );

/** Fills a repository with what it had before the bot came. Of its issues, some are tracking issues. Gives the pull requests. */
export function openBacklog(world, repo, { issues = 0, tracking = 0, pulls }) {
  const zoe = world.as("zoe");
  for (let index = 0; index < issues; index++) {
    const labels = index < tracking ? ["C-tracking-issue"] : [];
    const issue = zoe.opensIssue(
      { title: `Issue ${index}`, body: "- [x] Implement\n- [ ] Stabilize", labels },
      repo,
    );
    zoe.says(issue, "Any news?");
  }
  const opened = Array.from({ length: pulls }, (_, index) =>
    zoe.opensPr({ title: `Change ${index}`, files: { [`src/f${index}.rs`]: "+pub fn f() {}" } }, repo),
  );
  for (const pull of opened) zoe.says(pull, "Ready for review.");
  world.webhooks.drop();
  return opened;
}

export async function metric(world, name) {
  const text = await (await fetch(`${world.server.url}/metrics`)).text();
  return Number(
    text
      .split("\n")
      .find((line) => line.startsWith(`${name} `))
      ?.split(" ")[1],
  );
}

export async function until(what, isSo) {
  for (const deadline = Date.now() + 120_000; !isSo(); await sleep(10))
    if (Date.now() > deadline) throw new Error(`Not so after two minutes: ${what}.`);
}

/** Delivers what is waiting, and returns once the bot has made no request for `quiet` milliseconds. */
export async function untilQuiet(world, quiet = 500) {
  for (let seen = -1; seen !== world.traffic.requests.length; await sleep(quiet)) {
    seen = world.traffic.requests.length;
    await world.webhooks.deliver();
  }
}

/** Opens issues on which alice proposes to merge. */
export async function propose(world, count) {
  const issues = Array.from({ length: count }, (_, index) =>
    world.as("zoe").opensIssue({ title: `Stabilize feature ${index}` }),
  );
  for (const issue of issues) world.as("alice").says(issue, "@bot fcp merge");
  await world.webhooks.deliver();
  await until("Every proposal has its label", () => issues.every(({ labels }) => labels.length > 0));
  await untilQuiet(world);
  return issues;
}
