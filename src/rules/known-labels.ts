import { BOT_LABELS, type BotLabel } from "../config/label-names.js";
import type { Config } from "../config/schema.js";
import { isGlob, splitExclusions } from "../text/glob.js";
import { nominationLabel } from "./nominations.js";
import { labelName } from "./turn.js";

const ALL = Object.keys(BOT_LABELS) as BotLabel[];

export const teamLabel = (name: string, team: { label?: string }): string => team.label ?? `T-${name}`;

export const PHASE_LABELS = {
  proposed: "proposed-final-comment-period",
  running: "final-comment-period",
  finished: "finished-final-comment-period",
} as const;

export const phaseLabel = (config: Config, phase: keyof typeof PHASE_LABELS): string =>
  config.fcp.labels[phase].name ?? labelName(config, PHASE_LABELS[phase]);

/** The labels of which a proposal shows only its own. */
export const proposalLabels = (config: Config): string[] => [
  ...(["proposed", "running", "finished"] as const).map((phase) => phaseLabel(config, phase)),
  ...ALL.filter(
    (label) => label.startsWith("disposition-") || label === "closed" || label === "postponed",
  ).map((label) => labelName(config, label)),
];

const RESULTS: BotLabel[] = [
  "has-concerns",
  "major-change-accepted",
  "nominated-for-decision",
  "breaking-convert",
  "breaking-revert",
];

/** Labels that show a proposal's phase or result, which no command may set. */
export const reservedLabels = (config: Config): string[] => [
  ...proposalLabels(config),
  ...config.labels.concerns,
  ...RESULTS.map((label) => labelName(config, label)),
];

/** Labels that the bot or its config names, which are created on first use. */
export const namedLabels = (config: Config): string[] => [
  ...ALL.map((label) => labelName(config, label)),
  ...Object.entries(config.teams).map(([name, team]) => teamLabel(name, team)),
  ...Object.keys(config.teams).map((name) => nominationLabel(config, name)),
  ...Object.keys(config.labels.auto),
  ...config.labels.concerns,
  ...splitExclusions(config.labels.anyone).included.filter((pattern) => !isGlob(pattern)),
  ...Object.values(config.labels.aliases).flatMap((changes) =>
    changes.map((change) => change.replace(/^[+-]/, "")),
  ),
  ...Object.values(config.fcp.labels).flatMap(({ name, add }) => (name ? [name, ...add] : add)),
  ...(config.goals ? [config.goals.label] : []),
];
