import type { CommandRow } from "./row.js";
import { ASKING } from "./rows/asking.js";
import { BREAKING } from "./rows/breaking.js";
import { DECIDING } from "./rows/deciding.js";
import { FEATURES } from "./rows/features.js";
import { REVIEWERS } from "./rows/reviewers.js";

/** The one table behind the parser, `help` and docs/commands.md. */
export const COMMAND_GROUPS: Record<string, CommandRow[]> = {
  Deciding: DECIDING,
  "Asking and labelling": ASKING,
  Assigning: REVIEWERS,
  "Breaking changes": BREAKING,
  "Features and goals": FEATURES,
};
