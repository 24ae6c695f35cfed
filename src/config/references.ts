import { splitExclusions } from "../text/glob.js";
import { sameName, uniqueNames } from "../text/names.js";
import { didYouMean, type Path, type Problem, quote } from "./fault.js";
import type { Config } from "./schema.js";
import { LABEL_LENGTH, login } from "./values.js";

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
  const shortened = (written: string) => written.replace(/^@?(t-|[^/]*\/)?/i, "").toLowerCase();
  const teamOf = (written: string) =>
    bySpelling.get(written.replace(/^@/, "").toLowerCase()) ?? bySpelling.get(shortened(written));
  function* resolve(written: string, path: Path): Generator<Problem, string> {
    const name = teamOf(written);
    if (!name && knownTeams) {
      const others = names.length > 0 ? `, or use one of: ${names.slice(0, 20).join(", ")}` : "";
      const suggestion = didYouMean(shortened(written), names) ?? `Define it under "teams"${others}.`;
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
  for (const [pattern, owners] of Object.entries(config.assign?.owners ?? {})) {
    for (const [index, owner] of owners.entries()) {
      const person = teamOf(owner) ? undefined : login.safeParse(owner).data;
      owners[index] = person ?? (yield* resolve(owner, ["assign", "owners", pattern, index]));
    }
  }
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

function* idleExclusions({ labels, releases, features, assign, mentions }: Config): Generator<Problem> {
  const lists: [patterns: string[] | undefined, path: Path, what: string, everything: string][] = [
    [releases?.tags, ["releases", "tags"], "releases.tags", "*"],
    [features?.ignore, ["features", "ignore"], "features.ignore", "**"],
  ];
  for (const [name, rule] of Object.entries(labels.auto)) {
    for (const key of ["files", "labels", "unless"] as const)
      lists.push([
        rule[key],
        ["labels", "auto", name, key],
        `"${key}" of ${quote(name)}`,
        key === "files" ? "**" : "*",
      ]);
  }
  for (const [patterns = [], path, what, everything] of lists) {
    if (patterns.length === 0 || splitExclusions(patterns).included.length > 0) continue;
    const message = `The list ${what} only excludes, so it matches nothing.`;
    yield { path, message, suggestion: `Add what to exclude from, such as "${everything}".` };
  }
  for (const [entries = {}, path] of [
    [assign?.owners, ["assign", "owners"]],
    [mentions, ["mentions"]],
  ] as const) {
    for (const pattern of Object.keys(entries).filter((key) => key.startsWith("!"))) {
      const message = `${quote(pattern)} only excludes, so it matches nothing.`;
      yield { path: [...path, pattern], message, suggestion: "Name the paths that it is for." };
    }
  }
}

function* unsayableProfiles({ fcp }: Config): Generator<Problem> {
  for (const name of Object.keys(fcp.profiles ?? {}).filter((key) => !/^[\p{L}\p{N}_-]+$/u.test(key))) {
    const message = `The profile ${quote(name)} could not be named in "fcp merge as NAME".`;
    yield { path: ["fcp", "profiles", name], message, suggestion: "Use letters, digits and hyphens only." };
  }
}

/** Checks what one setting says about another, and completes the config's references in place. */
export function* resolveReferences(config: Config, surroundings: Surroundings): Generator<Problem> {
  yield* repeatedNames(config.teams, ["teams"]);
  yield* repeatedNames(config.labels.auto, ["labels", "auto"]);
  yield* repeatedNames(config.labels.aliases, ["labels", "aliases"]);
  yield* repeatedNames(config.fcp.profiles ?? {}, ["fcp", "profiles"]);
  yield* unsayableProfiles(config);
  yield* completeTeams(config, surroundings);
  yield* resolveTeams(config, surroundings);
  yield* foreignTracking(config, surroundings);
  yield* idleExclusions(config);
}
