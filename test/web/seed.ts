import type { World } from "../../src/sandbox/world.js";
import { readThread, writeThread } from "../../src/store/threads.js";

/** Copies what the bot knows of these threads, in turn, under numbers that the local GitHub will not reach. */
export async function copyThreads(world: World, threads, copies: number, first = 1000) {
  const { store } = world.server.bot.services;
  const keys = threads.map(({ repo, number }) => ({ repoId: repo.id, number }));
  const originals = await Promise.all(keys.map((key) => readThread(store, key)));
  await store.db.transaction().execute(async (trx) => {
    for (let index = 0; index < copies; index++) {
      const { state } = originals[index % keys.length];
      const key = { ...keys[index % keys.length], number: first + index };
      const thread = { ...state.thread, id: key.number, number: key.number };
      await writeThread(trx, { key, version: 0, state: { ...state, thread } });
    }
  });
}
