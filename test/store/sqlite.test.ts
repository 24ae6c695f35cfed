import { copyFileSync, readdirSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "@jest/globals";
import { sql } from "kysely";
import { readNote, writeNote } from "../../src/store/notes.js";
import { openStore, withStore } from "../../src/store/open.js";
import { connect } from "../../src/store/sqlite-drivers.js";
import { newPath } from "./fixture.js";

const slugIn = (path) => withStore(path, "visit", (store) => readNote(store, "slug"));
const pragma = async ({ db }, name) =>
  Object.values((await sql`pragma ${sql.raw(name)}`.execute(db)).rows[0])[0];

test("a server's commits wait for the disk", () =>
  withStore(newPath(), "serve", async (store) => {
    expect([await pragma(store, "journal_mode"), await pragma(store, "synchronous")]).toEqual(["wal", 2]);
  }));

test("after a write has met another process's lock, later writes are still committed", async () => {
  const path = newPath();
  await withStore(path, "serve", async (store) => {
    await pragma(store, "busy_timeout = 1");
    const other = connect(path);
    other.exec("begin immediate");
    await expect(store.db.deleteFrom("notes").execute()).rejects.toThrow("database is locked");
    other.close();

    await writeNote(store, "slug", "kept");
    expect(await slugIn(path)).toBe("kept");
  });
});

test("a full disk is named as the cause, and the store works again once there is room", () =>
  withStore(newPath(), "serve", async (store) => {
    const write = () =>
      store.db.transaction().execute((db) => writeNote({ db }, "slug", "x".repeat(100_000)));
    await pragma(store, "max_page_count = 1");
    await expect(write()).rejects.toThrow("database or disk is full");
    await pragma(store, "max_page_count = 10000");
    await write();
    expect(await readNote(store, "slug")).toHaveLength(100_000);
  }));

test("after a clean stop, the file alone is the whole store", async () => {
  const [path, copy] = [newPath(), newPath()];
  await withStore(path, "serve", (store) => writeNote(store, "slug", "kept"));
  expect(readdirSync(dirname(path))).toEqual(["fcpbot.db", "fcpbot.db-lock"]);
  copyFileSync(path, copy);
  expect(await slugIn(copy)).toBe("kept");
});

test("a folder is refused by name", () =>
  expect(openStore(dirname(newPath()))).rejects.toThrow("it is a folder"));
