import type { Config } from "../../config/schema.js";
import type { ThreadState } from "../model/state.js";
import { isBreaking, modeOf } from "../policy/breaking.js";
import { isMcp, liveProposal } from "../policy/standing.js";

/** What `help` knows of a thread when it chooses the commands to show. */
export function situationOf(state: ThreadState, config: Config) {
  const live = liveProposal(state);
  return {
    state,
    config,
    live,
    /** The live proposal, unless it is a second. */
    checklist: live && !isMcp(live) ? live : undefined,
    isOpen: state.thread.status === "open",
    isPull: state.thread.pull !== undefined,
    breaks: isBreaking(state.procedure),
    warnsFirst: modeOf(config, state.procedure) !== "major",
  };
}

export type Situation = ReturnType<typeof situationOf>;
