import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { createEmulator } from "emulate";
import { sql } from "kysely";
import { readManifest } from "../../src/github/registration.js";
import { registerApp } from "../../src/sandbox/github/app.js";
import { noteFailure, pendingEvents, post } from "../../src/store/inbox.js";
import { withStore } from "../../src/store/open.js";
import { freePort } from "../free-port.js";
import { damage } from "../store/damage.js";
import { delivered, healthyWorld, matching, problems } from "./examining.js";
import { afterTest, emptyFolder, fcpbot } from "./running.js";

test("passes a healthy deployment, and changes nothing", async () => {
  const { env, github, traffic } = await healthyWorld();
  const { code, stdout } = await fcpbot(["doctor"], { env }).ended;
  expect(
    stdout
      .replace(env.DATABASE_URL, "FILE")
      .replace(github.apiUrl, "GITHUB")
      .replace(/at .* UTC/, "at TIME"),
  ).toBe(`\
ok       APP_ID, the private key and WEBHOOK_SECRET are set.
ok       The store at FILE will be created when the server first starts.
ok       Signed in to GITHUB as the App fcpbot.
ok       The App's permissions and events match app.yml.
ok       Webhooks go to https://bot.example.org/api/github/webhooks
ok       The last delivery, at TIME, arrived.
ok       Installed on acme.
ok       acme/widgets: the config is valid.

Faults: 0. Warnings: 0.
`);
  expect([code, existsSync(env.DATABASE_URL)]).toEqual([0, false]);
  expect(
    traffic.requests.filter(({ method, path }) => method !== "GET" && !path.endsWith("/access_tokens")),
  ).toEqual([]);
});

test("exits 1 without credentials, and points to setup", async () => {
  const { code, stdout } = await fcpbot(["doctor"]).ended;
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/^FAULT +APP_ID is not set.*Fix: Run `fcpbot setup`/s),
  ]);
});

describe("the App", () => {
  test("a wrong key is told apart from a GitHub that is down", async () => {
    const { env } = await healthyWorld();
    const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
    const PRIVATE_KEY = privateKey.export({ type: "pkcs1", format: "pem" });
    expect(await problems({ ...env, PRIVATE_KEY })).toEqual(
      matching(/^FAULT .* did not accept the credentials/),
    );
    const GITHUB_API_URL = `http://127.0.0.1:${await freePort()}`;
    expect(await problems({ ...env, GITHUB_API_URL })).toEqual(matching(/^FAULT .* Fix: Check the network/));
  });

  test("permissions and events are compared with app.yml, and each gap is told once", async () => {
    const { env, github, installation } = await healthyWorld();
    Object.assign(github.app.permissions, { issues: "read", contents: "write" });
    installation.permissions = { ...github.app.permissions };
    github.app.events = github.app.events.filter((event) => !["push", "check_run"].includes(event));
    expect(await problems(env)).toEqual(
      matching(
        /^FAULT .*lacks permissions \(issues: write\).*organizations\/acme\/settings\/apps\/fcpbot\/permissions$/,
        /^FAULT .*not subscribed to events \(push\)/,
        /^warning .*does not need \(contents: write\)/,
      ),
    );
  });

  test("an App from before commit statuses were read gets only a warning", async () => {
    const { env, github, installation } = await healthyWorld();
    installation.permissions = { ...installation.permissions, statuses: undefined };
    expect(await problems(env)).toEqual(matching(/^warning acme has not accepted .*\(statuses: read\)/));
    delete github.app.permissions.statuses;
    github.app.events = github.app.events.filter((event) => event !== "status");
    expect(await problems(env)).toEqual(matching(/^warning .*\(statuses: read; events: status\)/));
  });

  test("an installation may be behind, suspended or missing", async () => {
    const { env, admin, installation } = await healthyWorld();
    installation.permissions.checks = "read";
    expect(await problems(env)).toEqual(
      matching(/^FAULT acme has not accepted .*\(checks: write\).*installations\/\d+$/),
    );
    admin.setsSuspended(installation, true);
    expect(await problems(env)).toEqual(matching(/^FAULT .* is suspended/));
    admin.uninstalls(installation);
    expect(await problems(env)).toEqual(matching(/^FAULT .*not installed anywhere.*installations\/new$/));
  });

  test.each([
    [undefined, {}, [/^FAULT The App has no webhook URL/]],
    [
      "https://a.example/",
      { PUBLIC_URL: "https://a.example" },
      [/^FAULT .*URL https:..a.example.api.github.webhooks$/],
    ],
    ["https://a.example/", {}, [/^warning Webhooks go to/]],
    ["https://a.example.org/hook", { PUBLIC_URL: "https://a.example" }, [/^warning Webhooks go to/]],
    ["https://a.example/hook?key=1", { PUBLIC_URL: "https://a.example/", WEBHOOK_PATH: "/hook" }, []],
    ["https://proxy.example/c", { WEBHOOK_PROXY_URL: "https://proxy.example/c" }, []],
  ])("the hook URL %s with %j gives %p", async (url, variables, expected) => {
    const { env, webhooks } = await healthyWorld();
    webhooks.url = url;
    expect(await problems({ ...env, ...variables })).toEqual(matching(...expected));
  });
});

describe("deliveries", () => {
  test.each([
    [[], /^warning GitHub lists no recent delivery/],
    [[200, undefined], /^FAULT The last delivery.* failed to connect.* Fix: Start the server/],
    [[400], /^FAULT .*Fix: Make WEBHOOK_SECRET the same/],
    [[301], /^FAULT .*follows no redirect/],
    [[403], /^FAULT .*proxy or firewall/],
    [[404], /^FAULT .*WEBHOOK_PATH/],
    [[500], /^FAULT .*could not store it/],
    [[400, 200, 400, 200], /^warning .*arrived, but 2 failed.*WEBHOOK_SECRET/],
  ])("answered with %j give %p", async (statuses, expected) => {
    const world = await healthyWorld();
    world.webhooks.attempts.length = 0;
    for (const status of statuses) delivered(world, status);
    expect(await problems(world.env)).toEqual(matching(expected));
  });
});

describe("the store", () => {
  const altered = async (change) => {
    const { env } = await healthyWorld();
    await withStore(env.DATABASE_URL, "create", change);
    return env;
  };

  test("parked events are a fault", async () => {
    const env = await altered(async (store) => {
      await post(store.db, [{ lane: "app", event: { type: "catch-up" } }], 0);
      await noteFailure(store, (await pendingEvents(store, "app"))[0].id, 5, "broken", true);
    });
    expect(await problems(env)).toEqual(matching(/^FAULT Events parked .*: 1\. Fix: .*fcpbot queue/));
  });

  test("a damaged page is a fault", async () => {
    const { env } = await healthyWorld();
    await withStore(env.DATABASE_URL, "create", (store) => damage(store, env.DATABASE_URL, "log"));
    expect(await problems(env)).toEqual(
      matching(/^FAULT The store at .* is damaged: .*fcpbot import backup/),
    );
  });

  test("one whose server has stopped is a fault", async () => {
    const { env } = await healthyWorld();
    expect(await withStore(env.DATABASE_URL, "serve", () => problems(env))).toEqual([]);
    expect(await problems(env)).toEqual(matching(/^FAULT No server is running/));
  });

  test("one from a newer fcpbot is a fault", async () => {
    const env = await altered(({ db }) => sql`insert into kysely_migration values ('9999', '')`.execute(db));
    expect(await problems(env)).toEqual(matching(/^FAULT .*newer fcpbot. Fix: Upgrade/));
  });

  test("an empty file is not migrated, and another kind of file is a fault", async () => {
    const { env } = await healthyWorld();
    writeFileSync(env.DATABASE_URL, "");
    expect([await problems(env), readFileSync(env.DATABASE_URL, "utf8")]).toEqual([[], ""]);
    writeFileSync(env.DATABASE_URL, "notes\n".repeat(100));
    expect(await problems(env)).toEqual(matching(/^FAULT .*not a database/));
    expect(await problems({ ...env, DATABASE_URL: join(env.DATABASE_URL, "a.db") })).toEqual(
      matching(/is not a folder/),
    );
  });

  test("a PostgreSQL that is down is named without its password", async () => {
    const { env } = await healthyWorld();
    const found = await problems({
      ...env,
      DATABASE_URL: `postgres://bot:hush@127.0.0.1:${await freePort()}/bot`,
    });
    expect(found).toEqual(
      matching(/^FAULT The store at postgres:..127.*ECONNREFUSED.*PostgreSQL is running/),
    );
    expect(found[0]).not.toContain("hush");
  });
});

describe("configs", () => {
  test("a fault has its file and line, and does not hide the next repository's", async () => {
    const { env, admin, as } = await healthyWorld({ fcp: { lenght: "3d" } });
    as("ghost-x").changesLogin("renamed");
    const teams = "teams:\n  core: {members: [acme-admin, ghost-x]}\n  docs: {github: acme/nobody}\n";
    admin.createsRepo("acme/gears", { files: { ".github/fcpbot.yml": teams } });
    expect(await problems(env)).toEqual(
      matching(
        /^FAULT acme\/widgets: the config is not valid. .github\/fcpbot.yml:2: .*Did you mean "length"/,
        /^FAULT acme\/gears: team "core" lists "ghost-x"/,
        /^FAULT acme\/gears: team "docs" takes its members from acme\/nobody, which gives none/,
      ),
    );
    expect(await problems(env, ["acme/Widgets", "acme/absent"])).toEqual(
      matching(/^FAULT acme\/widgets/, /^FAULT The App is not installed on acme\/absent/),
    );
  });

  test("TEAMS_URL is read, and its teams count", async () => {
    const { env } = await healthyWorld({ teams: { lang: {} } });
    const server = createServer(({ url }, response) =>
      response
        .writeHead(url === "/teams" ? 200 : 404)
        .end('{"teams": {"T-lang": {"members": ["acme-admin"]}}}'),
    ).listen(0, "127.0.0.1");
    await once(server, "listening");
    afterTest(() => server.close());
    const url = `http://127.0.0.1:${server.address().port}`;
    expect(await problems({ ...env, TEAMS_URL: `${url}/teams` })).toEqual([]);
    const [first] = await problems({ ...env, TEAMS_URL: `${url}/gone` });
    expect(first).toMatch(/^FAULT TEAMS_URL could not be read: it answered 404 Fix:/);
  });
});

test("a GitHub that lists no repositories is no fault, and one can be named", async () => {
  const { privateKey } = registerApp();
  const { default_permissions: permissions, default_events: events } = readManifest();
  const port = await freePort();
  const installations = [{ installation_id: 7, account: "acme" }];
  const github = await createEmulator({
    service: "github",
    port,
    baseUrl: `http://127.0.0.1:${port}`,
    seed: {
      github: {
        users: [{ login: "alice" }],
        orgs: [{ login: "acme", members: [{ login: "alice", role: "admin" }] }],
        repos: [{ owner: "acme", name: "widgets", auto_init: true }],
        apps: [
          {
            app_id: 1,
            slug: "bot",
            name: "Bot",
            private_key: privateKey,
            permissions,
            events,
            installations,
          },
        ],
      },
    },
  });
  afterTest(() => github.close());
  const env = {
    APP_ID: "1",
    PRIVATE_KEY: privateKey,
    WEBHOOK_SECRET: "hush",
    GITHUB_API_URL: github.url,
    DATABASE_URL: join(emptyFolder(), "fcpbot.db"),
  };
  expect(await problems(env)).toEqual(
    matching(
      /^warning The App's webhook cannot be read/,
      /^warning GitHub does not list deliveries/,
      /^warning .*fcpbot doctor acme\/REPO$/,
    ),
  );
  const { code, stdout } = await fcpbot(["doctor", "acme/widgets"], { env }).ended;
  expect([code, stdout]).toEqual([
    0,
    expect.stringContaining('acme/widgets: team "maintainers" has no members'),
  ]);
});
