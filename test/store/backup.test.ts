import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { expect, test } from "@jest/globals";
import { readBackup } from "../../src/store/backup-format.js";
import { BACKUP, backupOf, contentsOf, copyOfStore, newPath, playOn, restore } from "./fixture.js";
import { expectSnapshot } from "./snapshot.js";

const LINES = BACKUP.trimEnd().split("\n");
const EMPTY = await contentsOf(newPath());

test("a backup of format 1 is restored, and its threads go on to their ends", async () => {
  const path = newPath();
  await restore(path, BACKUP);
  await playOn(path);
});

test("every table comes back as it was, the derived ones too", async () => {
  const [original, copy] = [copyOfStore(), newPath()];
  const contents = await contentsOf(original);
  await restore(copy, await backupOf(original));
  expect(await contentsOf(copy)).toEqual(contents);
  expect(Object.keys(contents).filter((table) => contents[table].length === 0)).toEqual([]);
});

test("a large store is exported as it was at one instant, and writers do not wait", () =>
  expectSnapshot(newPath()));

const windows = `\ufeff${LINES.join("\r\n")}\r\n\r\n`;
test.each([
  ["with a byte-order mark and CRLF", Buffer.from(windows)],
  ["as UTF-16 LE", Buffer.from(windows, "utf16le")],
  ["as UTF-16 BE", Buffer.from(windows, "utf16le").swap16()],
  ["without its last newline", LINES.join("\n")],
])("a backup saved %s is read", async (_, content) => {
  const path = newPath();
  await restore(path, content);
  expect(await backupOf(path)).toBe(`${LINES.join("\n")}\n`);
});

test.each([
  ["empty", "", "it is empty"],
  ["foreign", '{"name": "fcpbot"}\n', "it is not a backup"],
  ["compressed", gzipSync(BACKUP), "gunzip"],
  ["a database", "SQLite format 3\0", "it is a SQLite database"],
  ["newer", BACKUP.replace('"format":1', '"format":99'), "newer fcpbot (format 99"],
  ["cut between lines", `${LINES.slice(0, -1).join("\n")}\n`, "it is cut short"],
  ["cut within a line", BACKUP.slice(0, -200), "it is cut short"],
  ["short of a line", LINES.toSpliced(5, 1).join("\n"), "checksum does not match"],
  ["altered", BACKUP.replace("alice", "mally"), "checksum does not match"],
  ["garbled in a document", BACKUP.replaceAll('"state":"{', '"state":"?'), "checksum does not match"],
  ["garbled in a row", LINES.with(3, '["repos",{"id":"x"}]').join("\n"), "damaged at line 4"],
  ["two in one", BACKUP + BACKUP, "goes on after its checksum"],
])("a backup that is %s is refused, and leaves nothing behind", async (_, content, cause) => {
  const path = newPath();
  await expect(restore(path, content)).rejects.toThrow(cause);
  expect(await contentsOf(path)).toEqual(EMPTY);
});

test("an endless foreign input is refused at its start", async () => {
  const endless = new Readable({ read: () => endless.push(Buffer.alloc(1024)) });
  await expect(readBackup(endless)).rejects.toThrow("it is not a backup");
});

test("a store that holds anything is left alone", async () => {
  const path = copyOfStore();
  const before = await contentsOf(path);
  await expect(restore(path, BACKUP)).rejects.toThrow("the store is not empty");
  expect(await contentsOf(path)).toEqual(before);
});
