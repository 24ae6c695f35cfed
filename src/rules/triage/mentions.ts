import { withoutName } from "../../text/names.js";
import { headSince } from "../heads.js";
import { announce, isOpen, type Turn } from "../turn.js";
import { onSince } from "../turned-on.js";

/** Tells people of a change to their paths, once for each path and pull request. A draft waits until it is ready. */
export function mentionForPaths(turn: Turn): void {
  const { state, config } = turn;
  const { pull, author, createdAt } = state.thread;
  if (!config.mentions || !pull || pull.draft || !isOpen(turn) || state.rollup) return;
  const told = state.mentioned ?? [];
  const untold = (state.diff?.mentioned ?? []).filter((path) => !told.includes(path));
  const since = onSince(turn, "mentions");
  // On an older pull request, only a push is news.
  const isNews = createdAt >= since || ((state.heads?.length ?? 0) > 1 && headSince(state) >= since);
  if (untold.length === 0 || !isNews) return;
  state.mentioned = [...told, ...untold];
  const paths = untold
    .map((path) => ({
      path,
      message: config.mentions?.[path]?.message,
      cc: withoutName(config.mentions?.[path]?.cc ?? [], author.login),
    }))
    .filter(({ cc, message }) => cc.length > 0 || message);
  if (paths.length > 0) announce(turn, { kind: "paths-changed", paths });
}
