import type { Doubt } from "../../text/prose.js";

/** Something that looks like a command and was not run, and the command that may have been meant. */
export interface Hint {
  why: Doubt | "mid-line" | "question" | "sentence" | "near-miss";
  meant: string;
}
