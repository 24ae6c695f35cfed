import { spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { World } from "../dist/sandbox/world.js";

export const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
export const TEAM = ["alice", "bob", "carol", "dave", "erin"];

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
    THROTTLE: "off",
  };
  const child = spawn(process.execPath, args, { cwd: tmpdir(), env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "close");
  const url = await new Promise((resolve, reject) => {
    createInterface({ input: child.stdout }).on("line", (line) => {
      const [, address] = /Listening on (http:\/\/[\d.:]+)/.exec(line) ?? [];
      if (address) resolve(address);
      else if (!line.includes("stopping")) console.error(line);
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

/** The local GitHub in this process, and `fcpbot serve` in another. */
export const startStage = () =>
  World.start({
    start: Date.now(),
    config: { teams: { lang: { members: TEAM } } },
    startBot: (settings) => startProcess([CLI, "serve"], settings),
  });

export async function metric(world, name) {
  const text = await (await fetch(`${world.server.url}/metrics`)).text();
  return Number(
    text
      .split("\n")
      .find((line) => line.startsWith(`${name} `))
      ?.split(" ")[1],
  );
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
  await untilQuiet(world);
  if (!issues.every((issue) => world.statusComment(issue)))
    throw new Error("A proposal got no status comment.");
  return issues;
}
