import { sameName } from "../text/names.js";
import type { Fault, Problem } from "./fault.js";
import { explainIssues } from "./issues.js";
import { PRESETS } from "./presets.js";
import { resolveReferences, type Surroundings } from "./references.js";
import { type Config, configSchema } from "./schema.js";
import { findSlips } from "./slips.js";
import { childOf, overlay, placeOf, type Tree, toPlain } from "./tree.js";
import { readYaml } from "./yaml.js";

const FAULT_LIMIT = 50;

/** A config, or the faults that stand in its way: never both. */
export interface Outcome {
  config?: Config;
  faults: Fault[];
  /** What a valid config says that its author is unlikely to mean. */
  warnings?: Fault[];
}

const byPlace = (a: Fault, b: Fault): number => a.file.localeCompare(b.file) || a.line - b.line;

export const refusal = (faults: Fault[]): Outcome => ({ faults: faults.slice(0, FAULT_LIMIT).sort(byPlace) });

function presetOf(tree: Tree): { settings?: Tree; teams: string[] } {
  const written = String(childOf(tree, "preset")?.value).trim();
  const [, preset] = Object.entries(PRESETS).find(([name]) => sameName(name, written)) ?? [];
  if (!preset) return { teams: [] };
  const settings = readYaml(new TextEncoder().encode(preset.settings), { file: `preset ${written}` });
  if (Array.isArray(settings)) throw new Error(`The preset ${written} is not valid YAML.`);
  return { settings, teams: preset.teams };
}

function locate(problems: Iterable<Problem>, tree: Tree): Fault[] {
  const faults: Fault[] = [];
  for (const { path, ...complaint } of problems) {
    if (faults.push({ ...placeOf(tree, path), ...complaint }) === FAULT_LIMIT) break;
  }
  return faults;
}

/** Lays each file over the one before, and all of them over their preset. */
export function buildConfig(files: [Tree, ...Tree[]], { owner, knownTeams }: Surroundings): Outcome {
  const written = files.reduce(overlay);
  const preset = presetOf(written);
  const tree = overlay(preset.settings, written);
  const surroundings = { owner, knownTeams: knownTeams && [...knownTeams, ...preset.teams] };
  const { data, error } = configSchema.safeParse(toPlain(tree), { reportInput: true });
  const faults = locate(error ? explainIssues(error.issues) : resolveReferences(data, surroundings), tree);
  if (!data || faults.length > 0) return refusal(faults);
  const warnings = locate(findSlips(data, written), written).sort(byPlace);
  return { config: data, faults, ...(warnings.length > 0 && { warnings }) };
}
