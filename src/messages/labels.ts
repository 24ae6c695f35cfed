import { BOT_LABELS, type BotLabel } from "../config/label-names.js";
import type { Config } from "../config/schema.js";
import { PHASE_LABELS, phaseLabel, teamLabel } from "../rules/known-labels.js";
import type { Refusal } from "../rules/model/command.js";
import { labelName } from "../rules/turn.js";
import { sameName } from "../text/names.js";
import { clip, code, sentences, series } from "./markdown.js";

export interface LabelStyle {
  name: string;
  color: string;
  description: string;
}

const DESCRIPTION_LIMIT = 100;

function styleOf(config: Config, name: string): readonly [color: string, description: string] {
  const phase = (["proposed", "running", "finished"] as const).find((candidate) =>
    sameName(phaseLabel(config, candidate), name),
  );
  const own = phase
    ? PHASE_LABELS[phase]
    : (Object.keys(BOT_LABELS) as BotLabel[]).find((label) => sameName(labelName(config, label), name));
  if (own) return BOT_LABELS[own];
  const [team] =
    Object.entries(config.teams).find(([key, settings]) => sameName(teamLabel(key, settings), name)) ?? [];
  if (team) return ["bfd4f2", `For the ${team} team`];
  if (name.startsWith("F-")) return ["f9c0cc", `About the feature ${name.slice(2)}`];
  return ["ededed", "Named in fcpbot's config"];
}

/** How a label looks when the bot has to create it. */
export function labelStyle(config: Config, name: string): LabelStyle {
  const [color, description] = styleOf(config, name);
  return { name, color, description: clip(description, DESCRIPTION_LIMIT) };
}

/** A label as the `label` command needs it written. */
const asWritten = (name: string): string => (/[\s,;]|^[@(+-]|[.!?]$/.test(name) ? `"${name}"` : name);

export function unknownLabels({ labels, near = [] }: Extract<Refusal, { reason: "unknown-labels" }>): string {
  const names = labels.map(({ name }) => code(name));
  const offered = near.map((name) => code(asWritten(name)));
  return sentences(
    `There is no label ${series(names, "or")}, so I changed no labels.`,
    near.length > 0
      ? `Did you mean ${series(offered, "or")}${near.some((name) => asWritten(name) !== name) ? ", with the quotes" : ""}?`
      : "Please correct the name, or create the label first.",
  );
}
