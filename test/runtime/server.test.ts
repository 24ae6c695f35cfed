import { request } from "node:http";
import { afterEach, describe, expect, test } from "@jest/globals";
import { sql } from "kysely";
import { startServer, WEBHOOK_PATH } from "../../src/runtime/server.js";
import { readSettings } from "../../src/runtime/settings.js";
import { phaseOf, proposed, start } from "../faults/worlds.js";

/** Bob's approval, not yet delivered. */
async function approval() {
  const { world, bob, issue } = await proposed();
  bob.says(issue, "@bot reviewed");
  const [webhook] = world.webhooks.drop();
  const post = (json = webhook.json, headers = world.webhooks.headersOf({ ...webhook, json })) =>
    fetch(world.server.url + WEBHOOK_PATH, { method: "POST", headers, body: json });
  const { db } = world.server.bot.services.store;
  const inbox = () => db.selectFrom("inbox").selectAll().execute();
  return { world, issue, webhook, post, db, inbox };
}

const MB = 1024 * 1024;
const uploading = [];

/** The status that answers a body which never ends. */
function unfinished(world, headers, bytes) {
  const sending = request(world.server.webhookUrl, { method: "POST", headers });
  uploading.push(sending);
  sending.write(Buffer.alloc(bytes));
  return new Promise((resolve) =>
    sending.on("response", ({ statusCode }) => resolve(statusCode)).on("error", () => {}),
  );
}

describe("a delivery", () => {
  afterEach(() => {
    for (const sending of uploading.splice(0)) sending.destroy();
  });

  test("is on disk when it is answered, before any request is made", async () => {
    const { world, post, inbox } = await approval();
    const requests = world.traffic.requests.length;
    expect((await post()).status).toBe(200);
    expect((await inbox()).at(-1)).toMatchObject({ type: "commented", status: "pending" });
    expect(world.traffic.requests).toHaveLength(requests);
  });

  test("is stored once, however many times and under whichever id it comes at once", async () => {
    const { world, webhook, post, inbox } = await approval();
    const before = (await inbox()).length;
    await Promise.all(
      ["a", "a", "b", "c"].map((guid) => post(webhook.json, world.webhooks.headersOf({ ...webhook, guid }))),
    );
    expect(await inbox()).toHaveLength(before + 1);
  });

  test("of an ordinary comment is not stored at all", async () => {
    const { webhook, post, inbox } = await approval();
    const before = await inbox();
    expect((await post(webhook.json.replace("@bot reviewed", "@alice can you look at this?"))).status).toBe(
      200,
    );
    expect(await inbox()).toEqual(before);
  });

  test.each([
    ["a wrong signature", (headers) => ({ ...headers, "X-Hub-Signature-256": `sha256=${"0".repeat(64)}` })],
    ["a malformed signature", (headers) => ({ ...headers, "X-Hub-Signature-256": "nonsense" })],
    ["no signature", ({ "X-Hub-Signature-256": _, ...headers }) => headers],
  ])("with %s changes nothing", async (_, tamper) => {
    const { world, webhook, post, inbox } = await approval();
    const before = await inbox();
    expect((await post(webhook.json, tamper(world.webhooks.headersOf(webhook)))).status).toBe(400);
    expect(await inbox()).toEqual(before);
  });

  test("that is signed but not JSON names the setting to change", async () => {
    const response = await (await approval()).post("payload=%7B%7D");
    expect([response.status, await response.text()]).toEqual([
      400,
      expect.stringContaining("application/json"),
    ]);
  });

  test.each([true, false])("past 25 MB is refused before it ends (length declared: %s)", async (declared) => {
    const { world, webhook } = await approval();
    const headers = declared ? { "content-length": 10 ** 9 } : world.webhooks.headersOf(webhook);
    expect(await unfinished(world, headers, declared ? 1 : 25 * MB + 1)).toBe(413);
  });

  test.each([undefined, "nonsense"])(
    "signed as %s is refused before its body has come",
    async (signature) => {
      const { world, webhook } = await approval();
      const { "X-Hub-Signature-256": _, ...headers } = world.webhooks.headersOf(webhook);
      expect(
        await unfinished(world, { ...headers, ...(signature && { "X-Hub-Signature-256": signature }) }, 1),
      ).toBe(400);
    },
  );

  test("gets through while large uploads are turned away for want of room", async () => {
    const { world, webhook, post } = await approval();
    const uploads = [1, 2, 3].map(() => unfinished(world, world.webhooks.headersOf(webhook), 20 * MB));
    expect(await Promise.race(uploads)).toBe(503);
    expect((await post()).status).toBe(200);
  });

  test("gets a 500 from a store that cannot write, and counts when it comes again", async () => {
    const { world, issue, post, db } = await approval();
    await sql`pragma query_only = on`.execute(db);
    expect((await post()).status).toBe(500);
    await sql`pragma query_only = off`.execute(db);
    expect((await post()).status).toBe(200);
    await world.settle();
    expect(phaseOf(world, issue)).toBe("running");
  });
});

test("/healthz follows the store, and /metrics counts without naming anything", async () => {
  const { world, post, db } = await approval();
  await post();
  const metrics = await (await fetch(`${world.server.url}/metrics`)).text();
  expect(metrics).toContain('fcpbot_inbox_events{status="pending"} 1');
  expect(metrics).toMatch(/fcpbot_github_requests_total\{method="POST",status="201"\} \d+/);
  expect(metrics).not.toMatch(/acme|widgets|alice/);

  expect((await fetch(`${world.server.url}/healthz`)).status).toBe(200);
  await db.schema.dropTable("notes").execute();
  expect((await fetch(`${world.server.url}/healthz`)).status).toBe(503);
});

test("a port that is taken is named", async () => {
  const { world } = await start();
  const { port } = new URL(world.server.url);
  await expect(startServer({ ...world.settings, port: Number(port) })).rejects.toThrow(
    `Cannot listen on 127.0.0.1:${port}`,
  );
});

describe("the environment", () => {
  async function settingsWith(variables) {
    const { privateKey } = (await start()).world.settings;
    return readSettings({ APP_ID: "12", PRIVATE_KEY: privateKey, WEBHOOK_SECRET: "hush", ...variables });
  }

  test("needs only the credentials", async () => {
    expect(await settingsWith({ PORT: "" })).toMatchObject({
      appId: 12,
      apiUrl: "https://api.github.com",
      databaseUrl: "data/fcpbot.db",
      port: 3000,
      throttle: true,
    });
  });

  test.each([
    [{ GHE_HOST: "git.example.com" }, { apiUrl: "https://git.example.com/api/v3", throttle: true }],
    [
      { GITHUB_API_URL: "http://127.0.0.1:4000/", GHE_HOST: "ignored" },
      { apiUrl: "http://127.0.0.1:4000", throttle: false },
    ],
    [{ GITHUB_API_URL: "http://localhost:4000", THROTTLE: "on" }, { throttle: true }],
    [
      { CATCH_UP_EVERY: "2 hours", PORT: "0" },
      { catchUpEvery: 7_200_000, port: 0 },
    ],
  ])("%j", async (variables, expected) => {
    expect(await settingsWith(variables)).toMatchObject(expected);
  });

  test.each([
    [{ WEBHOOK_SECRET: " " }, "WEBHOOK_SECRET is not set"],
    [{ APP_ID: "fcpbot" }, "APP_ID must be"],
    [{ PRIVATE_KEY: "secret-but-no-key" }, "gives no usable key"],
    [{ PORT: "70000" }, "PORT must be"],
    [{ CATCH_UP_EVERY: "often" }, "CATCH_UP_EVERY must be a duration"],
    [{ DATABASE_URL: "mysql://user:secret@db/fcpbot" }, "DATABASE_URL must be"],
    [{ SLACK_WEBHOOK_URL: "secret" }, "SLACK_WEBHOOK_URL must be"],
    [{ ZULIP_API_KEY: "secret" }, "ZULIP_URL is not set"],
  ])("%j is refused by name, without its value", async (variables, message) => {
    const error = await settingsWith(variables).catch((thrown) => thrown);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain("secret");
  });
});
