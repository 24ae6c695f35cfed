import { proseLines } from "../../text/prose.js";
import { findingsOf } from "../findings.js";
import type { Procedure } from "../model/change.js";
import type { Turn } from "../turn.js";

/** Conventional Commits: `feat(api)!: remove frob`, and a footer that is always in capitals. */
const BREAKING_TITLE = /^\s*[a-z][\w-]*(?:\([^()]*\))?!:/i;
const BREAKING_FOOTER = /^BREAKING[ -]CHANGE:/;

/** Every reason why the pull request looks like a breaking change. */
export function signalsOf(turn: Turn): string[] {
  const { onGitHub: thread, state } = turn;
  if (state.rollup) return [];
  const hasFooter =
    thread.body.includes("BREAKING") &&
    proseLines(thread.body).some(({ bare }) => BREAKING_FOOTER.test(bare));
  return [
    ...(BREAKING_TITLE.test(thread.title) ? ["title"] : []),
    ...(hasFooter ? ["footer"] : []),
    ...(state.diff?.changesets ?? []).map((path) => `changeset:${path}`),
    ...findingsOf(turn, "future-incompat").map(({ feature, file }) => `lint:${feature ?? file}`),
  ];
}

export const standingSignals = ({ signals, dismissed }: Procedure): string[] =>
  signals.filter((signal) => !dismissed.includes(signal));

export const isBreaking = (procedure: Procedure | undefined): boolean =>
  procedure !== undefined && (procedure.declared !== undefined || standingSignals(procedure).length > 0);
