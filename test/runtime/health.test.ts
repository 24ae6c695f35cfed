import { generateKeyPairSync } from "node:crypto";
import { describe, expect, jest, test } from "@jest/globals";
import { sql } from "kysely";
import { proposed, running, start } from "../faults/worlds.js";
import { eventually } from "../serving.js";
import { damage } from "../store/damage.js";

async function health({ server }) {
  const response = await fetch(`${server.url}/healthz`);
  return `${response.status} ${(await response.text()).trim()}`;
}

/** What the bot logs from now on. */
function logOf({ server }) {
  const lines = [];
  for (const level of ["info", "warn", "error"])
    jest
      .spyOn(server.bot.services.log, level)
      .mockImplementation((...parts) => lines.push(`${level} ${parts.at(-1)}`));
  return lines;
}

describe("/healthz", () => {
  test("names a full disk, recovers with it, and logs each change once", async () => {
    const { world } = await proposed();
    const { db } = world.server.bot.services.store;
    const log = logOf(world);
    await sql`pragma max_page_count = 1`.execute(db);
    for (const _ of [1, 2])
      expect(await health(world)).toBe("503 The store cannot be written: its disk is full.");
    await sql`pragma max_page_count = 100000`.execute(db);
    await eventually(async () => expect(await health(world)).toBe("200 ok"));
    expect(log).toEqual([
      expect.stringMatching(/^error Unhealthy.*database or disk is full/),
      "info Healthy again.",
    ]);
    expect(JSON.stringify(await db.selectFrom("notes").select("name").execute())).not.toContain("probe");
  });

  test("looks again at once when a delivery could not be stored", async () => {
    const { world, bob, issue } = await proposed();
    expect(await health(world)).toBe("200 ok");
    await sql`pragma query_only = on`.execute(world.server.bot.services.store.db);
    bob.says(issue, "@bot reviewed");
    await world.webhooks.deliver();
    expect(await health(world)).toBe("503 The store cannot be written.");
  });

  test("finds a damaged page that no work has touched", async () => {
    const { world } = await proposed();
    await damage(world.server.bot.services.store, world.settings.databaseUrl, "log");
    await eventually(async () => expect(await health(world)).toBe("503 The store is damaged."));
  });

  test("reports a revoked key as soon as work has met it", async () => {
    const { world } = await start({ settings: { catchUpEvery: 60_000 } });
    expect(await health(world)).toBe("200 ok");
    const { publicKey } = generateKeyPairSync("rsa", { modulusLength: 1024 });
    world.github.app.publicKey = publicKey.export({ type: "spki", format: "pem" });
    await world.wait("1m");
    await eventually(async () => expect(await health(world)).toMatch(/^503 GitHub does not accept/), 30_000);
  });

  test("does not mind an outage of GitHub's, and asks it once for many visitors", async () => {
    const { world } = await start();
    world.traffic.fail({ on: () => true, status: 502, times: Infinity });
    const before = world.traffic.requests.length;
    const answers = await Promise.all(Array.from({ length: 20 }, () => health(world)));
    expect(new Set(answers)).toEqual(new Set(["200 ok"]));
    await eventually(() => expect(world.traffic.requests.length - before).toBe(1));
  });

  test("and /metrics answer while the store is silent", async () => {
    const { world } = await start();
    const answers = await world.server.bot.services.store.db
      .connection()
      .execute(() =>
        Promise.all([health(world), fetch(`${world.server.url}/metrics`).then((page) => page.text())]),
      );
    expect(answers).toEqual([
      "503 The store does not answer.",
      expect.stringContaining("fcpbot_github_requests_total{"),
    ]);
  });
});

describe("the log", () => {
  test("follows an FCP, without its users' text", async () => {
    const { world, carol, issue } = await running();
    const log = logOf(world);
    carol.says(issue, "@bot concern private-words");
    carol.says(issue, "@bot resolve private-words");
    await world.wait("11d");
    expect(log).toContain("info acme/widgets#1: finished");
    expect(log.filter((line) => /^info acme\/widgets#1: .*\(carol\)$/.test(line))).toHaveLength(2);
    expect(log.join()).not.toContain("private-words");
  });

  test("tells of a suspension and of its end, once each", async () => {
    const { world, admin } = await start();
    const log = logOf(world);
    for (const suspended of [true, false]) {
      admin.setsSuspended(world.installation, suspended);
      await world.wait("8d");
    }
    expect(log).toEqual([
      expect.stringMatching(/^warn The installation is suspended.* acme\/widgets\.$/),
      "info Now working on acme/widgets.",
    ]);
  });

  test("tells of a wrong secret, at most once a minute", async () => {
    const { world, zoe } = await start();
    const log = logOf(world);
    world.github.app.webhookSecret = "another";
    for (const title of ["a", "b", "c"]) zoe.opensIssue({ title });
    await world.wait("1m");
    zoe.opensIssue({ title: "d" });
    await world.settle();
    expect(log).toEqual([
      expect.stringMatching(/^warn Refused a webhook\. .*WEBHOOK_SECRET is not the App's secret/),
      expect.stringMatching(/^warn Refused a webhook, and 2 more/),
    ]);
  });
});
