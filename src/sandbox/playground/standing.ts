import type { ThreadState } from "../../rules/model/state.js";
import { readThread } from "../../store/threads.js";
import type { Thread } from "../github/model.js";
import type { World } from "../world.js";

/** What the bot knows of a thread, from which the playground suggests a next step. */
export async function standingOf({ server }: World, thread: Thread): Promise<ThreadState | undefined> {
  const key = { repoId: thread.repo.id, number: thread.number };
  return server && (await readThread(server.bot.services.store, key))?.state;
}
