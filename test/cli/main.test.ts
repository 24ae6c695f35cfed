import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { freePort } from "../free-port.js";
import { eventually, liveWorld } from "../serving.js";
import { afterTest, DIST, emptyFolder, fcpbot, launch, ROOT } from "./running.js";

const FIRST_RELEASED =
  "serve setup doctor playground init validate simulate calendar scan queue export import".split(" ");
const HELP = execFileSync(process.execPath, [join(DIST, "cli/main.js"), "--help"], { encoding: "utf8" });
const SUBCOMMANDS = HELP.match(/(?<=^ {2})[a-z]+/gm).filter((name) => name !== "help");

test("--help lists every subcommand that was ever released", () => {
  expect(SUBCOMMANDS).toEqual(expect.arrayContaining(FIRST_RELEASED));
});

test.each([...SUBCOMMANDS, "import rfcbot", "import backup", "queue retry"])(
  "%s describes itself",
  async (line) => {
    const [name, inner] = line.split(" ");
    const { command } = await import(`../../src/cli/${name}.js`);
    const described = inner ? command.commands.find((each) => each.name() === inner) : command;
    expect(described.helpInformation()).toMatch(new RegExp(`^Usage: ${line} .*\n\n[A-Z]\\w+ \\w`));
  },
);

test("loading every subcommand, or asking one for help, does nothing else", async () => {
  for (const line of ["--help", "import backup --help"]) {
    const cwd = emptyFolder();
    const { code, stdout } = await fcpbot(line.split(" "), { cwd }).ended;
    expect(stdout).toContain(`Usage: fcpbot ${line.replace("--help", "")}`);
    expect([code, readdirSync(cwd)]).toEqual([0, []]);
  }
});

test("--version is the package's", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(await fcpbot(["--version"]).ended).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
});

test("an unknown subcommand gets a suggestion", async () => {
  const { code, stderr } = await fcpbot(["docter"]).ended;
  expect([code, stderr]).toEqual([1, "error: unknown command 'docter'\n(Did you mean doctor?)\n"]);
});

async function connectedWorld() {
  const world = await liveWorld({ config: { teams: { core: { members: ["alice", "bob"] } } } });
  afterTest(world.stop);
  return world;
}

describe("serve", () => {
  test("without credentials names each, and the way to get them", async () => {
    const cwd = emptyFolder();
    const { code, stderr } = await fcpbot(["serve"], { cwd }).ended;
    expect([code, readdirSync(cwd)]).toEqual([1, []]);
    expect(stderr).toMatch(
      /APP_ID is not set.*WEBHOOK_SECRET is not set.*PRIVATE_KEY is not set.*fcpbot setup/s,
    );
  });

  test("without a webhook secret refuses to start", async () => {
    const env = { ...(await connectedWorld()).env, WEBHOOK_SECRET: "" };
    const { code, stderr } = await fcpbot(["serve"], { env }).ended;
    expect(code).toBe(1);
    expect(stderr).toContain("WEBHOOK_SECRET is not set, so anyone could forge a vote.");
    expect(stderr).not.toContain("APP_ID");
  });
});

describe("probot run", () => {
  /** Probot takes port 0 to mean 3000. */
  async function probotRun(env) {
    const args = [join(ROOT, "node_modules/probot/bin/probot.js"), "run", join(DIST, "index.js")];
    return launch(process.execPath, args, {
      env: { ...env, HOST: "127.0.0.1", PORT: String(await freePort()) },
    });
  }

  test("runs the bot against the GitHub at GITHUB_API_URL", async () => {
    const world = await connectedWorld();
    const alice = world.as("alice");
    world.as("bob");
    const [url] = await (await probotRun(world.env)).prints(/http:\/\/127\.0\.0\.1:\d+/);
    world.webhooks.url = `${url}/api/github/webhooks`;
    const issue = alice.opensIssue({ title: "Add widgets" });
    alice.says(issue, "@fcpbot fcp merge");
    await world.webhooks.deliver();
    await eventually(() => expect(world.botComments(issue)[0]?.body).toMatch(/\[ \] @bob/));
    expect((await fetch(`${url}/healthz`)).status).toBe(200);
  });

  test("refuses Probot's default secret", async () => {
    const { WEBHOOK_SECRET: _, ...env } = (await connectedWorld()).env;
    const { code, stderr } = await (await probotRun(env)).ended;
    expect([code, stderr]).toEqual([1, expect.stringContaining("WEBHOOK_SECRET is not set")]);
  });
});
