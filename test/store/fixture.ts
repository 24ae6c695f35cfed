import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { afterAll, expect } from "@jest/globals";
import { startServer } from "../../src/runtime/server.js";
import { World } from "../../src/sandbox/world.js";
import { exportBackup } from "../../src/store/backup-export.js";
import { readBackup } from "../../src/store/backup-format.js";
import { importBackup } from "../../src/store/backup-import.js";
import { parkedEvents, unpark } from "../../src/store/inbox.js";
import { withStore } from "../../src/store/open.js";
import { WEEK } from "../../src/text/duration.js";
import { SETTING, STEPS } from "../fixtures/store/story.js";

const fixture = (name) => new URL(`../fixtures/store/format-1.${name}`, import.meta.url);

export const BACKUP = readFileSync(fixture("backup.jsonl"), "utf8");

const folder = mkdtempSync(join(tmpdir(), "fcpbot-store-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** A path in an empty folder. */
export const newPath = (name = "fcpbot.db") => join(mkdtempSync(join(folder, "test-")), name);

export function copyOfStore() {
  const path = newPath();
  copyFileSync(fixture("db"), path);
  return path;
}

export async function restore(url, content: string | Buffer) {
  const bytes = Buffer.from(content);
  // An odd size, which splits lines and UTF-16 units.
  const chunks = Array.from({ length: Math.ceil(bytes.length / 1001) }, (_, n) =>
    bytes.subarray(n * 1001, (n + 1) * 1001),
  );
  const records = await readBackup(Readable.from(chunks));
  return withStore(url, "create", (store) => importBackup(store, records));
}

/** `meanwhile` runs after each piece is written. */
export async function backupOf(url, meanwhile = async (_) => {}) {
  const pieces = [];
  await withStore(url, "visit", (store) => exportBackup(store, (text) => meanwhile(pieces.push(text))));
  return pieces.join("");
}

/** Every row of every table, derived ones too, in an order that does not depend on the engine. */
export const contentsOf = (url) =>
  withStore(url, "create", async ({ db }) => {
    const contents = {};
    for (const { name, schema = "public" } of await db.introspection.getTables()) {
      if (schema !== "public" || name === "leases") continue;
      contents[name] = (await db.selectFrom(name).selectAll().execute())
        .map((row) => JSON.stringify(row))
        .sort();
    }
    return contents;
  });

/** The local GitHub as the fixture's bot left it, from that bot's recorded requests, with today's bot on the store. */
async function resume(databaseUrl) {
  const absent = { bot: { settle() {}, nextDue() {} }, stop() {} };
  let start = async () => absent;
  const world = await World.start({
    ...SETTING,
    databaseUrl,
    settings: { catchUpEvery: 52 * WEEK },
    startBot: (settings) => start(settings),
  });
  const writes = readFileSync(fixture("writes.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  world.github.tokens.set("replay", world.installation);
  for (const [index, step] of [() => {}, ...STEPS].entries()) {
    step(world);
    for (const { method, path, body } of writes.filter((write) => write.step === index)) {
      const headers = { authorization: "token replay", "content-type": "application/json" };
      await (await fetch(world.github.apiUrl + path, { method, headers, body: body || undefined })).text();
    }
  }
  world.webhooks.drop();
  start = startServer;
  return world;
}

/** Takes each thread of the fixture to its end. */
export async function playOn(databaseUrl) {
  const world = await resume(databaseUrl);
  try {
    const [running, concerned, , breaking] = world.repo.threads;
    const comments = () => world.repo.threads.map((thread) => world.botComments(thread).length);
    const before = comments();
    await world.restart();
    expect(comments()).toEqual(before);

    world.as("carol").says(concerned, "@fcpbot resolve naïve naming");
    await world.wait("11d");
    expect(world.labels(concerned)).toContain("finished-final-comment-period");
    expect(world.labels(running)).toContain("final-comment-period");

    const { store } = world.server.bot.services;
    const [parked] = await parkedEvents(store);
    await unpark(store, parked.id, "retry", world.now);
    await world.settle();
    expect(world.labels(running)).toContain("finished-final-comment-period");
    expect(world.boxes(running)).toEqual({ ticked: ["alice", "bob"], unticked: ["carol"] });

    await world.wait("28d");
    expect(world.repo.threads.at(-1)).toMatchObject({
      title: expect.stringContaining("2.1.0"),
      body: expect.stringContaining(`#${breaking.number}`),
    });
    world.as("alice").says(breaking, "@fcpbot fcp convert");
    await world.settle();
    world.as("bob").ticks(breaking);
    await world.wait("6w");
    expect(world.labels(breaking)).toContain("breaking-convert");
  } finally {
    await world.stop();
  }
}
