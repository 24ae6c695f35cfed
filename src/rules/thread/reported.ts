import { progressOf } from "../features/progress.js";
import type { ThreadEvent } from "../model/events.js";
import { isAmong } from "../model/people.js";
import type { ThreadState } from "../model/state.js";
import type { Comment } from "../model/thread.js";
import { nominatedTeams } from "../nominations.js";
import { isOpen, type Turn } from "../turn.js";

const DESCRIPTION_LIMIT = 20_000;

/** One line that is addressed to someone, such as a command. */
const isAside = (body: string): boolean => /^@.*$/.test(body.trim());

export const isGoalUpdate = ({ goal, thread }: ThreadState, { author, body }: Comment): boolean =>
  goal !== undefined && isAmong(thread.assignees, author) && !isAside(body);

/** The thread's comments are read once for each new assignee. After that, updates come as events. */
function goalReport(turn: Turn, event: ThreadEvent): ThreadState["goalReport"] {
  const { state, lookup } = turn;
  let { update, readFor = [] } = state.goalReport ?? {};
  const assignees = state.thread.assignees.map(({ id }) => id);
  const comments = assignees.every((id) => readFor.includes(id)) ? [] : lookup.comments(update?.at ?? 0);
  for (const comment of event.type === "commented" ? [...comments, event.comment] : comments) {
    if (isGoalUpdate(state, comment) && comment.createdAt >= (update?.at ?? 0))
      update = { at: comment.createdAt, by: comment.author.login, url: comment.source.url };
  }
  const { done, total } = progressOf(turn);
  return { done, total, update, readFor: assignees };
}

/** Keeps what only the dashboard's reports read. It runs once the thread's labels and its goal are settled. */
export function keepForReports(turn: Turn, event: ThreadEvent): void {
  const { state, config, onGitHub } = turn;
  const teams = isOpen(turn) ? nominatedTeams(config, state.thread.labels) : [];
  state.nominatedFor = teams.length > 0 ? teams : undefined;
  state.goalReport = state.goal && goalReport(turn, event);
  state.description = state.change && onGitHub.body.slice(0, DESCRIPTION_LIMIT);
}
