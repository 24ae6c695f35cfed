import { expect } from "@jest/globals";
import { commit } from "../../src/store/commit.js";
import { withStore } from "../../src/store/open.js";
import { readThread } from "../../src/store/threads.js";
import { BACKUP, backupOf, contentsOf, newPath, restore } from "./fixture.js";

/** Fills an empty store past one page of each table, and exports it while another connection writes. */
export async function expectSnapshot(url) {
  await restore(url, BACKUP);
  await withStore(url, "create", async (store) => {
    const { id: repoId } = await store.db.selectFrom("repos").select("id").executeTakeFirst();
    const { state } = await readThread(store, { repoId, number: 1 });
    const addThread = (number) => {
      const log = [{ at: number, action: "opened" }];
      const thread = {
        key: { repoId: repoId + (number % 2), number },
        state,
        version: 0,
        log,
        tags: [`n${number}`],
      };
      return commit(
        store,
        { thread, laneEvents: [{ lane: "app", key: `k${number}`, event: { type: "x" } }] },
        0,
      );
    };
    for (let number = 100; number < 620; number++) await addThread(number);
    const before = await contentsOf(url);

    // The first piece is the header, which is written before anything is read.
    const backup = await backupOf(url, async (piece) => piece > 1 && addThread(1000 + piece));

    const copy = newPath();
    await restore(copy, backup);
    expect(await contentsOf(copy)).toEqual(before);
    expect((await contentsOf(url)).threads.length).toBeGreaterThan(before.threads.length);
  });
}
