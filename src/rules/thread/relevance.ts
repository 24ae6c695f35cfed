import type { Config } from "../../config/schema.js";
import { hasName } from "../../text/names.js";
import { isImpactReport } from "../breaking/impact.js";
import { freshCommands, isOwn } from "../commands/fresh.js";
import type { ThreadEvent, ThreadOutline, WritingEvent } from "../model/events.js";
import type { ThreadState } from "../model/state.js";
import { nominatedTeams } from "../nominations.js";
import { liveProposal } from "../policy/standing.js";
import { isUnaccounted, stickyKeyOf } from "../proposal/ticks.js";
import { labelName } from "../turn.js";
import { isGoalUpdate } from "./reported.js";

interface Known {
  state: ThreadState | undefined;
  config: Config;
  appSlug: string;
  /** Another thread's check or progress depends on this one. */
  watched: boolean;
}

/** The labels that make the bot follow an issue that nobody has given a command on. */
export const followedLabels = (config: Config): string[] => [
  ...(config.features ? [labelName(config, "C-tracking-issue")] : []),
  ...(config.goals ? [config.goals.label] : []),
];

function isCovered(config: Config, { isPull, labels }: ThreadOutline): boolean {
  if (nominatedTeams(config, labels).length > 0) return true;
  const rules = Object.values(config.labels.auto);
  if (isPull)
    return Boolean(
      rules.length > 0 ||
        config.breaking ||
        config.features ||
        config.check ||
        config.assign ||
        config.mentions ||
        config.labels.on,
    );
  const followed = [...followedLabels(config), ...(config.mcp ? [labelName(config, "major-change")] : [])];
  return (
    followed.some((label) => hasName(labels, label)) ||
    rules.some(({ labels, title, on }) => labels.length + title.length > 0 || on.includes("new_issue"))
  );
}

function saysSomething(event: WritingEvent, { state, config, appSlug }: Known): boolean {
  const { id, seen, commands } = freshCommands(state, event, { ...config, appSlug });
  return (
    commands.length > 0 ||
    seen.length !== (state?.seen[id]?.length ?? 0) ||
    isImpactReport(config, event.comment) ||
    (event.type === "commented" && state !== undefined && isGoalUpdate(state, event.comment)) ||
    (event.type === "commented" &&
      (state?.feedback ?? []).some(({ from }) => from.id === event.comment.author.id))
  );
}

/** Whether any rule could act on the event. If none could, it costs no request. */
export function matters(event: ThreadEvent, known: Known): boolean {
  const { state, config, appSlug, watched } = known;
  const concerns = (glimpse?: ThreadOutline) =>
    state !== undefined || watched || !glimpse || isCovered(config, glimpse);
  switch (event.type) {
    case "commented":
    case "edited":
      return saysSomething(event, known);
    case "opened":
      return (
        !isOwn(event.comment.author, appSlug) && (saysSomething(event, known) || concerns(event.glimpse))
      );
    case "labeled":
      return !isOwn(event.by, appSlug) && concerns(event.glimpse);
    case "status-changed":
    case "pushed":
    case "changed":
      return concerns(event.glimpse);
    case "board-edited": {
      const sticky = state?.boards[stickyKeyOf(state, event.comment.source.id) ?? ""];
      return sticky !== undefined && (event.editor !== undefined || isUnaccounted(sticky, event.comment));
    }
    case "board-deleted":
      return state !== undefined && stickyKeyOf(state, event.commentId) !== undefined;
    case "reviewed":
    case "review-dismissed":
    case "reviewer-requested":
      return Boolean(config.labels.on || (state && liveProposal(state)?.settings.reviews));
    case "head-shared":
      return state?.gate !== undefined && event.from !== state.thread.number;
    case "ci-finished":
      return hasName(config.breaking?.checks ?? [], event.result.name);
    case "check-requested":
      return config.check !== undefined;
    case "transferred":
    case "deleted":
    case "reverted":
    case "wake":
      return state !== undefined;
    default:
      return true;
  }
}
