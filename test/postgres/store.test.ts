import { expect } from "@jest/globals";
import { sql } from "kysely";
import { commit } from "../../src/store/commit.js";
import { post } from "../../src/store/inbox.js";
import { openStore, withStore } from "../../src/store/open.js";
import { eventually } from "../serving.js";
import { BACKUP, backupOf, contentsOf, copyOfStore, newPath, playOn, restore } from "../store/fixture.js";
import { expectSnapshot } from "../store/snapshot.js";
import { newDatabase, query, test } from "./database.js";

test("a store moves to PostgreSQL and back whole, and works there", async () => {
  const [sqlite, postgres, back] = [copyOfStore(), await newDatabase(), newPath()];
  const contents = await contentsOf(sqlite);
  await restore(postgres, await backupOf(sqlite));
  await restore(back, await backupOf(postgres));

  expect(await contentsOf(postgres)).toEqual(contents);
  expect(await contentsOf(back)).toEqual(contents);
  await playOn(postgres);
});

test("a large store is exported as it was at one instant", async () => expectSnapshot(await newDatabase()));

test("an import is all or nothing, and of two at once one is refused", async () => {
  const url = await newDatabase();
  await expect(restore(url, BACKUP.slice(0, -100))).rejects.toThrow("cut short");
  expect(Object.values(await contentsOf(url)).flat()).toEqual([]);

  const outcomes = await Promise.allSettled([restore(url, BACKUP), restore(url, BACKUP)]);
  expect(outcomes.flatMap(({ reason }) => reason?.message ?? [])).toEqual([
    expect.stringContaining("not empty"),
  ]);
});

test("a visit makes no tables", async () => {
  const url = await newDatabase();
  await expect(openStore(url, "visit")).rejects.toThrow("it holds no fcpbot store");
  expect(await query(url, "select tablename from pg_tables where schemaname = 'public'")).toEqual([]);
});

test("a store newer than the program is refused", async () => {
  const url = await newDatabase();
  await withStore(url, "create", ({ db }) =>
    sql`insert into kysely_migration values ('9999-future', '2099-01-01T00:00:00.000Z')`.execute(db),
  );
  for (const use of ["serve", "visit"]) await expect(openStore(url, use)).rejects.toThrow("a newer fcpbot");
});

test("a wrong password is refused without being repeated", async () => {
  const url = new URL(await newDatabase());
  url.password = "hunter2";
  const { message } = await openStore(url.href).catch((error) => error);
  expect(message).toContain("password authentication failed");
  expect(message).not.toContain("hunter2");
});

test("a commit that loses a deadlock is made again", async () => {
  const url = await newDatabase();
  const laneEvents = (...keys) => keys.map((key) => ({ lane: key, key, event: { type: "changed" } }));
  await withStore(url, "create", async (store) => {
    const other = await store.db.startTransaction().execute();
    await sql`set local deadlock_timeout = '1min'`.execute(other);
    await post(other, laneEvents("b"), 0);
    const committed = commit(store, { laneEvents: laneEvents("a", "b", "c") }, 0);
    await eventually(async () =>
      expect(
        await query(
          url,
          "select 1 from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'",
        ),
      ).toHaveLength(1),
    );
    await post(other, laneEvents("a"), 0);
    await other.commit().execute();
    expect(await committed).toEqual(["c"]);
  });
});
