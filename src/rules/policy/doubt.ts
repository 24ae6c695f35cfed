import type { Verdict } from "../model/feature.js";
import type { ThreadState } from "../model/state.js";

/** What a recovery could not take up blocks the check, until a proposal made after it takes its place. */
export function doubtVerdicts({ recovery, proposals }: ThreadState): Verdict[] {
  const doubt = recovery?.doubt;
  if (!doubt || proposals.some(({ proposed }) => proposed.at > doubt.at)) return [];
  return [{ rule: "recovery", ok: false, url: doubt.url }];
}
