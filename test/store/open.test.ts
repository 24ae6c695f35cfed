import { existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "@jest/globals";
import { sql } from "kysely";
import { describeStore, openStore, withStore } from "../../src/store/open.js";
import { liveWorld, serve } from "../serving.js";
import { BACKUP, backupOf, copyOfStore, newPath, playOn } from "./fixture.js";

test("a store of format 1 opens, and its threads go on to their ends", () => playOn(copyOfStore()));

test("opening a store of format 1 keeps every row as the released fcpbot exported it", async () => {
  const path = copyOfStore();
  await withStore(path, "serve", async () => {});
  expect(await backupOf(path)).toBe(BACKUP);
});

test.each(["create", "serve", "visit"])("a store newer than the program is refused (%s)", async (use) => {
  const path = copyOfStore();
  await withStore(path, "create", ({ db }) =>
    sql`insert into kysely_migration values ('9999-future', '2099-01-01T00:00:00.000Z')`.execute(db),
  );
  await expect(openStore(path, use)).rejects.toThrow(/written by a newer fcpbot.*Upgrade fcpbot/);
});

test("a visit makes no store", async () => {
  const path = newPath("data/fcpbot.db");
  await expect(openStore(path, "visit")).rejects.toThrow("there is no such file");
  expect(existsSync(dirname(path))).toBe(false);

  const empty = newPath();
  writeFileSync(empty, "");
  await expect(openStore(empty, "visit")).rejects.toThrow("it holds no fcpbot store");
  expect(readdirSync(dirname(empty))).toEqual(["fcpbot.db"]);
});

test("a file that is no database is refused by name", async () => {
  const path = newPath();
  writeFileSync(path, "These are my notes, and no database at all.");
  await expect(openStore(path, "serve")).rejects.toThrow(`${path}: file is not a database`);
});

test("a store is described without its password", () => {
  expect(describeStore("postgres://bot:p@ss@db/fcpbot?password=x")).toBe("postgres://db/fcpbot");
});

test("a second server is refused a SQLite file under any name, until the first is killed", async () => {
  const world = await liveWorld({ config: {} });
  const first = await serve(world.env);
  try {
    const alias = newPath();
    symlinkSync(world.env.DATABASE_URL, alias);
    await expect(serve({ ...world.env, DATABASE_URL: alias })).rejects.toThrow(
      "another fcpbot server is using it",
    );
    expect(await backupOf(alias)).toContain("sha256");

    await first.kill("SIGKILL");
    const next = await serve(world.env);
    const { status } = await fetch(`${next.url}/healthz`);
    expect([status, await next.kill()]).toEqual([200, 0]);
  } finally {
    await first.kill();
    await world.stop();
  }
});
