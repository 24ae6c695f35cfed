import { existsSync } from "node:fs";
import { join } from "node:path";
import { EVERYTHING, fromGitignore } from "../../config/import/paths.js";
import { githubTeam, LABEL_LENGTH, login, pathGlob } from "../../config/values.js";
import { hasName, uniqueNames } from "../../text/names.js";
import { readLocalText } from "../local-config.js";

/** In the order that GitHub looks. */
const PLACES = [".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS"];

export interface OwningTeam {
  name: string;
  settings: { github: string } | { members: string[] };
  files: string[];
}

function readRules(text: string): { patterns: string[]; owners: string[] }[] {
  return text.split("\n").map((line) => {
    const [path = "", ...owners] = line
      .replace(/(^|\s)#.*/, "")
      .trim()
      .split(/(?<!\\)\s+/);
    const names = owners.filter((owner) => owner.startsWith("@")).map((owner) => owner.replace(/^@|,$/g, ""));
    const patterns = path ? [fromGitignore(path)] : [];
    return { patterns: patterns.filter((pattern) => pathGlob.safeParse(pattern).success), owners: names };
  });
}

/** The owners of `*` get what no other team owns, and what they own by name. */
function leaveToOthers(team: OwningTeam, teams: OwningTeam[]): OwningTeam {
  if (!team.files.includes(EVERYTHING)) return team;
  const named = team.files.filter((pattern) => pattern !== EVERYTHING);
  // An exclusion holds wherever it stands, so it must not cover a path that the team owns by name.
  const theirs = teams
    .flatMap(({ files }) => (files.includes(EVERYTHING) ? [] : files))
    .filter((pattern) => !named.some((own) => own.startsWith(pattern.replace(/\*\*$/, ""))));
  return { ...team, files: [EVERYTHING, ...new Set(theirs.map((pattern) => `!${pattern}`))] };
}

/** Each GitHub team in CODEOWNERS is a team, and the people named there form one more. */
export async function findTeams(root: string): Promise<OwningTeam[]> {
  const path = PLACES.map((place) => join(root, place)).find((place) => existsSync(place));
  const rules = path ? readRules(await readLocalText(path)) : [];
  const owners = uniqueNames(rules.flatMap((rule) => rule.owners));

  const teams = new Map<string, OwningTeam>();
  for (const github of owners.filter((owner) => owner.includes("/") && githubTeam.safeParse(owner).success)) {
    const name = github
      .replace(/^.*\//, "")
      .slice(0, LABEL_LENGTH - "T-".length)
      .toLowerCase();
    const owned = rules.filter((rule) => hasName(rule.owners, github));
    teams.set(name, {
      name,
      settings: { github },
      files: uniqueNames(owned.flatMap((rule) => rule.patterns)),
    });
  }
  const members = owners.filter((owner) => login.safeParse(owner).success);
  const name = teams.has("maintainers") ? "code-owners" : "maintainers";
  const ownsTheRest =
    rules.some((rule) => rule.patterns.includes(EVERYTHING)) &&
    ![...teams.values()].some(({ files }) => files.includes(EVERYTHING));
  if (members.length > 0)
    teams.set(name, { name, settings: { members }, files: ownsTheRest ? [EVERYTHING] : [] });
  return [...teams.values()].map((team, _, all) => leaveToOthers(team, all));
}
