import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import { lanesDue, writeSchedule } from "../../src/store/lanes.js";
import { withStore } from "../../src/store/open.js";
import { BACKUP, backupOf, copyOfStore, newPath } from "./fixture.js";

const dist = process.env.FCPBOT_DIST ?? fileURLToPath(new URL("../../dist", import.meta.url));

/** Runs the built program in the store's folder. */
function fcpbot(store, line, input?) {
  const options = { cwd: dirname(store), env: { DATABASE_URL: store }, input, encoding: "utf8" };
  return spawnSync(process.execPath, [join(dist, "cli/main.js"), ...line.split(" ")], options);
}

const refusal = (text) => ({ status: 1, stderr: expect.stringContaining(text) });
const queueOf = (store) => JSON.parse(fcpbot(store, "queue --json").stdout);

test("export pipes into import", async () => {
  const [from, to] = [copyOfStore(), newPath()];
  const { stdout } = fcpbot(from, "export");
  expect(fcpbot(to, "import backup -", stdout).stdout).toContain("repositories: 1, threads: 5");
  expect(await backupOf(to)).toBe(stdout);
});

test("export replaces a file only when told to, and never the store", async () => {
  const store = copyOfStore();
  const file = join(dirname(store), "backup");
  writeFileSync(file, "precious");
  expect(fcpbot(store, "export backup")).toMatchObject(refusal("backup exists"));
  expect(readFileSync(file, "utf8")).toBe("precious");
  expect(fcpbot(store, "export fcpbot.db --force")).toMatchObject(refusal("the store itself"));
  expect(fcpbot(store, "export nowhere/backup")).toMatchObject(refusal("its folder does not exist"));

  expect(fcpbot(store, "export backup --force").status).toBe(0);
  expect(readFileSync(file, "utf8")).toBe(await backupOf(store));
  expect(statSync(file).mode & 0o077).toBe(0);
  expect(readdirSync(dirname(store))).toEqual(["backup", "fcpbot.db"]);
});

test.each([
  ["export backup", "there is no such file"],
  ["queue", "there is no such file"],
  ["import backup missing", "Cannot import missing: there is no such file"],
  ["import backup .", "it is a folder"],
])("`%s` fails without making a store", (line, cause) => {
  const store = newPath();
  expect(fcpbot(store, line)).toMatchObject(refusal(cause));
  expect(readdirSync(dirname(store))).toEqual([]);
});

test("a failed import can be tried again", () => {
  const store = newPath();
  expect(fcpbot(store, "import backup -", BACKUP.slice(0, -500))).toMatchObject(refusal("cut short"));
  expect(fcpbot(store, "import backup -", BACKUP).status).toBe(0);
  expect(existsSync(store)).toBe(true);
});

async function storeWithFailingLane() {
  const store = copyOfStore();
  const dueAt = Date.UTC(2099, 0, 1);
  const schedule = { dueAt, blockedUntil: dueAt, failures: 3, error: "Slack\n\u001b[2Janswered 500" };
  await withStore(store, "create", ({ db }) => writeSchedule(db, "chat:slack", schedule));
  return store;
}

test("queue names what waits, what is parked and what fails", async () => {
  const store = await storeWithFailingLane();
  const { pending, parked } = queueOf(store);
  expect(pending).toMatchObject([{ where: "acme/widgets#2", count: 1, since: "2027-01-04T09:00:00.000Z" }]);
  expect(fcpbot(store, "queue").stdout).toBe(`1 pending, 1 parked, 1 failing lane.

Pending:
  acme/widgets#2  1 event since 2027-01-04 09:00 UTC

Parked (fcpbot queue retry [ID…], fcpbot queue drop ID…):
  ${parked[0].id}  acme/widgets#1  changed, received 2027-01-04 09:00 UTC, 8 attempts
      GET /repos/acme/widgets/pulls/1: 422 Unprocessable Entity

Failing:
  chat:slack  3 failures, next try 2099-01-01 00:00 UTC
      Slack [2Janswered 500
`);
});

test("queue retry releases every parked event and failing lane", async () => {
  const store = await storeWithFailingLane();
  expect(fcpbot(store, "queue retry").stdout).toMatch(
    /changed on acme\/widgets#1.*\nRetrying 1 failing lane/,
  );
  expect(queueOf(store)).toMatchObject({ parked: [], pending: [{ count: 1 }, { count: 1 }] });
  const due = await withStore(store, "visit", (opened) => lanesDue(opened, Date.now()));
  expect(due.map(({ lane }) => lane)).toContain("chat:slack");
  expect(fcpbot(store, "queue retry").stdout).toBe("There is nothing to retry.\n");
});

test("queue drop takes only the ids of parked events", () => {
  const store = copyOfStore();
  const [{ id }] = queueOf(store).parked;
  expect(fcpbot(store, "queue drop")).toMatchObject(refusal("missing required argument"));
  expect(fcpbot(store, "queue drop all")).toMatchObject(refusal("Write an id"));
  expect(fcpbot(store, `queue drop ${id} 99999`)).toMatchObject(refusal("No parked event has the id 99999"));
  expect(fcpbot(store, `queue drop ${id}`).stdout).toBe(`Dropped ${id} (changed on acme/widgets#1).\n`);
  expect(queueOf(store)).toMatchObject({ parked: [], pending: [{ where: "acme/widgets#2" }] });
});
