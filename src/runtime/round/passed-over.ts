import { CONFIG_PATHS } from "../../config/load.js";
import type { Config } from "../../config/schema.js";
import type { ThreadEvent } from "../../rules/model/events.js";
import { matters } from "../../rules/thread/relevance.js";
import { pendingEvents } from "../../store/inbox.js";
import { parseLane } from "../../store/lanes.js";
import { readyLanes } from "../../store/ready.js";
import { readRepo } from "../../store/repos.js";
import { readThread } from "../../store/threads.js";
import { digest } from "../../text/digest.js";
import { type Services, save, slugOf } from "../services.js";
import type { Session } from "./session.js";
import { committedAt } from "./start.js";

/**
 * A round that finds nothing to act on saves nothing, so later catch-ups find the same posts again. Those that meant
 * nothing under the config of their time must not come alive under a new one.
 */
export async function passOverOldPosts(session: Session, services: Services, earlier: Config): Promise<void> {
  const { store, clock } = services;
  const { config = earlier, sources = [] } = (await readRepo(store, session.repo.id))?.config ?? {};
  if (digest(config) === digest(earlier)) return;
  const path = sources.findLast(
    ({ repo, path }) => repo === session.repo.name && CONFIG_PATHS.includes(path),
  )?.path;
  const changedAt = (await committedAt(session, path ?? CONFIG_PATHS[0])) ?? 0;
  const appSlug = await slugOf(services);
  const done: number[] = [];
  for (const { lane } of await readyLanes(store, clock())) {
    const key = parseLane(lane);
    if (key.kind !== "thread") continue;
    const known = { state: (await readThread(store, key))?.state, config: earlier, appSlug, watched: false };
    for (const { id, event } of await pendingEvents<ThreadEvent>(store, lane)) {
      if (event.type !== "opened" && event.type !== "commented") continue;
      // What follows a post that matters may answer it.
      if (event.comment.createdAt >= changedAt || matters(event, known)) break;
      done.push(id);
    }
  }
  await save(services, { done });
}
