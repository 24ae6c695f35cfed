import { existsSync } from "node:fs";
import { join } from "node:path";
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

/** CODEOWNERS patterns are gitignore's: one with no slash before its end matches at any depth. */
function toPatterns(written: string): string[] {
  const path = written.replaceAll("\\ ", " ");
  if (/^[*/]+$/.test(path)) return [];
  const rooted = path.slice(0, -1).includes("/") ? path.replace(/^\//, "") : `**/${path}`;
  const mayBeFolder = !/[/*]$|[^/]\.\w+$/.test(rooted);
  const patterns = mayBeFolder ? [`${rooted}/`] : [rooted];
  return patterns.filter((pattern) => pathGlob.safeParse(pattern).success);
}

function readRules(text: string): { patterns: string[]; owners: string[] }[] {
  return text.split("\n").map((line) => {
    const [path = "", ...owners] = line
      .replace(/(^|\s)#.*/, "")
      .trim()
      .split(/(?<!\\)\s+/);
    const names = owners.filter((owner) => owner.startsWith("@")).map((owner) => owner.replace(/^@|,$/g, ""));
    return { patterns: path ? toPatterns(path) : [], owners: names };
  });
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
  if (members.length > 0) teams.set(name, { name, settings: { members }, files: [] });
  return [...teams.values()];
}
