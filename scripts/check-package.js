// Installs the package outside the checkout and runs it there.
//   --git   from the repository's last commit instead of from `npm pack`'s file
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import "./ready.js";
import { npmCommand, root } from "./steps/run.js";

const PATIENCE = 120_000;
const SHIPPED =
  /^(?:dist\/.+\.(?:js|d\.ts)|docs\/.+|app\.yml|(?:package|fcpbot\.schema)\.json|\.env\.example|LICENSE|README\.md)$/;

const { values: options } = parseArgs({ options: { git: { type: "boolean" } } });
const folder = mkdtempSync(join(tmpdir(), "fcpbot-package-"));
const bin = join(folder, "node_modules/.bin/fcpbot");
const inFolder = { cwd: folder, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] };
const npm = (...args) => execFileSync(...npmCommand(...args), inFolder);
const asUser = (env) => ({ ...inFolder, env: { PATH: process.env.PATH, ...env }, timeout: PATIENCE });
const fcpbot = (...args) => execFileSync(bin, args, asUser());

function pack() {
  const [{ filename, files }] = JSON.parse(npm("pack", root, "--json"));
  const strays = files.map(({ path }) => path).filter((path) => !SHIPPED.test(path));
  assert.deepEqual(strays, [], "The package holds files that it should not.");
  return join(folder, filename);
}

function install() {
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true }));
  // From git, the package's own `prepare` has to build it.
  const source = options.git ? [`git+${pathToFileURL(root)}`] : [pack(), "--ignore-scripts"];
  npm("install", ...source, "--prefer-offline", "--no-audit", "--no-fund");
  assert.ok(existsSync(join(folder, "node_modules/fcpbot/dist/index.d.ts")), "The package has no types.");
}

/** Runs a server until it prints its address, visits it, and stops it. */
async function visit(args, env, check) {
  const child = spawn(bin, args, asUser({ HOST: "127.0.0.1", PORT: "0", ...env }));
  const exited = once(child, "exit");
  try {
    for await (const line of createInterface({ input: child.stdout })) {
      const [url] = /http:\/\/(?:localhost|127\.0\.0\.1):\d+/.exec(line) ?? [];
      if (url) return await check(url);
    }
    assert.fail(`fcpbot ${args[0]} ended without serving.`);
  } finally {
    child.kill();
    await exited;
  }
}

async function checkServe() {
  const { World } = await import("../dist/sandbox/world.js");
  const world = await World.start();
  try {
    await world.stopBot();
    const { appId, privateKey, webhookSecret, apiUrl } = world.settings;
    const env = {
      APP_ID: appId,
      PRIVATE_KEY: privateKey,
      WEBHOOK_SECRET: webhookSecret,
      GITHUB_API_URL: apiUrl,
    };
    await visit(["serve"], env, async (url) => {
      for (const path of ["/healthz", "/"]) assert.equal((await fetch(url + path)).status, 200, path);
    });
  } finally {
    await world.stop();
  }
}

const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const steps = {
  install,
  "--version": () => assert.equal(fcpbot("--version").trim(), version),
  // This loads every subcommand, and so finds an import that only the checkout can resolve.
  "--help": () => assert.match(fcpbot("--help"), /playground/),
  simulate: () =>
    assert.match(fcpbot("simulate", "-q", join(root, "test/scenarios/fcp/lifecycle.yml")), /^1 passed/m),
  playground: () =>
    visit(["playground"], {}, async (url) => assert.match(await (await fetch(url)).text(), /<html/i)),
  serve: checkServe,
};

try {
  for (const [name, step] of Object.entries(steps)) {
    await step();
    console.log(`ok  ${name}`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
