import { splitExclusions } from "../text/glob.js";
import { sameName, uniqueNames } from "../text/names.js";
import { didYouMean, type Path, type Problem, quote } from "./fault.js";
import type { Config } from "./schema.js";
import { LABEL_LENGTH } from "./values.js";

/** What the config cannot say about itself. Whatever is unknown is not checked. */
export interface Surroundings {
  owner?: string;
  /** Teams that exist without being configured. */
  knownTeams?: string[];
}

function* repeatedNames(entries: object, path: Path): Generator<Problem> {
  const seen = new Map<string, string>();
  for (const name of Object.keys(entries)) {
    const earlier = seen.get(name.toLowerCase());
    if (earlier) {
      const message = `Duplicate key ${quote(name)}: names ignore case, so it is the same as ${quote(earlier)}.`;
      yield { path: [...path, name], message, suggestion: "Merge the two, or remove one." };
    }
    seen.set(name.toLowerCase(), name);
  }
}

function* completeTeams({ teams }: Config, { owner }: Surroundings): Generator<Problem> {
  for (const [name, team] of Object.entries(teams)) {
    if (owner && team.github && !team.github.includes("/")) team.github = `${owner}/${team.github}`;
    if (/^T-/i.test(name)) team.label ??= name;
    if ([...(team.label ?? `T-${name}`)].length > LABEL_LENGTH) {
      const message = `The label of team ${quote(name)} would be longer than GitHub's ${LABEL_LENGTH} characters.`;
      yield { path: ["teams", name], message, suggestion: 'Give the team a shorter "label".' };
    }
  }
}

/** A team may be written as in a command (`lang`, `T-lang`, `@org/lang`); the rules get its name. */
function* resolveTeams(config: Config, { knownTeams }: Surroundings): Generator<Problem> {
  const names = uniqueNames([...Object.keys(config.teams), ...(knownTeams ?? [])]);
  // Where two teams share a spelling, the later entry wins: a configured team's own name comes last.
  const spellings = [
    ...names.flatMap((name) => [name.replace(/^T-/i, ""), name].map((spelling) => [spelling, name])),
    ...Object.entries(config.teams).flatMap(([name, team]) => [
      [team.label, name],
      [team.github, name],
    ]),
    ...Object.keys(config.teams).map((name) => [name, name]),
  ];
  const bySpelling = new Map(spellings.map(([spelling, name]) => [spelling?.toLowerCase(), name]));
  function* resolve(written: string, path: Path): Generator<Problem, string> {
    const bare = written.replace(/^@/, "").toLowerCase();
    const short = bare.replace(/^(t-|[^/]*\/)/, "");
    const name = bySpelling.get(bare) ?? bySpelling.get(short);
    if (!name && knownTeams) {
      const others = names.length > 0 ? `, or use one of: ${names.slice(0, 20).join(", ")}` : "";
      const suggestion = didYouMean(short, names) ?? `Define it under "teams"${others}.`;
      yield { path, message: `Unknown team ${quote(written)} in ${path.slice(0, 2).join(".")}.`, suggestion };
    }
    return name ?? written;
  }

  for (const key of ["mcp", "breaking"] as const) {
    const settings = config[key];
    if (settings?.team) settings.team = yield* resolve(settings.team, [key, "team"]);
  }
  const deciding = config.features?.teams ?? [];
  for (const [index, team] of deciding.entries())
    deciding[index] = yield* resolve(team, ["features", "teams", index]);
}

function* foreignTracking(config: Config, { owner }: Surroundings): Generator<Problem> {
  for (const key of ["fcp", "mcp"] as const) {
    const repo = config[key]?.tracking?.repo ?? "";
    const [other = "", name] = repo.split("/");
    if (!owner || !name || sameName(other, owner)) continue;
    const message = `Tracking issues cannot go to ${quote(repo)}, which has another owner.`;
    yield { path: [key, "tracking", "repo"], message, suggestion: `Name a repository of ${owner}.` };
  }
}

function* idleExclusions({ labels }: Config): Generator<Problem> {
  for (const [name, rule] of Object.entries(labels.auto)) {
    for (const key of ["files", "labels", "unless"] as const) {
      if (rule[key].length === 0 || splitExclusions(rule[key]).included.length > 0) continue;
      const message = `The list "${key}" of ${quote(name)} only excludes, so it matches nothing.`;
      const suggestion = `Add what to exclude from, such as "${key === "files" ? "**" : "*"}".`;
      yield { path: ["labels", "auto", name, key], message, suggestion };
    }
  }
}

/** Checks what one setting says about another, and completes the config's references in place. */
export function* resolveReferences(config: Config, surroundings: Surroundings): Generator<Problem> {
  yield* repeatedNames(config.teams, ["teams"]);
  yield* repeatedNames(config.labels.auto, ["labels", "auto"]);
  yield* repeatedNames(config.labels.aliases, ["labels", "aliases"]);
  yield* completeTeams(config, surroundings);
  yield* resolveTeams(config, surroundings);
  yield* foreignTracking(config, surroundings);
  yield* idleExclusions(config);
}
