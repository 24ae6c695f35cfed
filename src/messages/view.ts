import type { Config } from "../config/schema.js";
import { statusKey, type ThreadState } from "../rules/model/state.js";
import type { Repo } from "../rules/model/thread.js";
import { modeOf } from "../rules/policy/breaking.js";
import { link } from "./markdown.js";

/** All that a message may be drawn from. It holds no clock, so the same state always gives the same words. */
export interface View {
  state: ThreadState;
  config: Config;
  repo: Repo;
  publicUrl?: string;
}

/** On an issue that the bot opened, the author of its source stands in. A bot is nobody to address. */
export const authorOf = ({ state }: View) =>
  [state.openedFor ?? state.thread.author].filter(({ bot }) => !bot);

/** `text`, as a link to the proposal's status comment if it has one. */
export function statusLink({ state }: View, proposal: { id: number }, text: string): string {
  const url = state.boards[statusKey(proposal)]?.url;
  return url ? link(text, url) : text;
}

/** Where the dashboard shows a thread's audit trail. */
export const auditPath = ({ owner, name }: Pick<Repo, "owner" | "name">, number: number): string =>
  `/repos/${owner}/${name}/${number}`;

/** Under semver the bot never speaks of warnings. */
export const isUnderSemver = ({ state, config }: View): boolean =>
  (state.change?.mode ?? modeOf(config, state.procedure)) === "major";
