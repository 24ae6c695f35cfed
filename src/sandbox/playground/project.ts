/** The playground's config, and the people and repositories that it needs on the local GitHub. */
import type { Fault } from "../../config/fault.js";
import { CONFIG_PATHS, loadConfig } from "../../config/load.js";
import { type Config, SECTION_DEFAULTS } from "../../config/schema.js";
import { teamLabel } from "../../rules/known-labels.js";
import { formatDate, WEEK } from "../../text/duration.js";
import { hasName, sameName, uniqueNames } from "../../text/names.js";
import type { World } from "../world.js";

export interface Project {
  text: string;
  config: Config;
  /** The file that `_extends` names. It cannot be fetched, so it is empty here. */
  base?: { repo: string; path: string };
}

export const starterConfig = (release: number): string => `teams:
  lang:
    members: [alice, bob, carol, dave, erin]
    leads: [alice]
  compiler:
    members: [carol, frank, grace]

fcp:
  length: 10d
  quorum: rfcbot # or majority, all, 75%, 3

mcp:
  team: compiler

labels:
  anyone: ["A-*"]
  auto:
    A-docs: {files: [docs/]}

releases:
  # Without an anchor, published releases start the cycles.
  anchor: {version: 2.3.0, date: ${formatDate(release)}}
  every: 6w

breaking:
  team: compiler

features:
  teams: [lang]

check: {}
`;

export const LIBRARY_CONFIG = `preset: semver

teams:
  core:
    members: [alice, bob, carol]
    leads: [alice]
`;

/** Everything here belongs to acme, so a config written for another owner is moved there. */
const ownedByAcme = (text: string): string =>
  text.replace(/\b((?:github|repo|_extends)["']?:\s{1,40}["']?@?)[\w-]{1,39}\//g, "$1acme/");

export async function readProject(written: string): Promise<Project | Fault[]> {
  const text = ownedByAcme(written);
  const { config, faults, sources } = await loadConfig(
    { owner: "acme", name: "widgets" },
    async (repo, path) => Buffer.from(sameName(repo, "widgets") && path === CONFIG_PATHS[0] ? text : ""),
  );
  return config ? { text, config, base: sources[1] } : faults;
}

/** Who is on a team whose members only GitHub knows. */
const STAND_INS = ["alice", "bob", "carol", "dave", "erin"];

export interface Team {
  name: string;
  label?: string;
  reviewers: string[];
}

/** The teams that have somebody to review. Without any, those who can write decide. */
export function teamsOf({ teams }: Config): [Team, ...Team[]] {
  const [first, ...others] = Object.entries(teams)
    .map(([name, team]) => ({
      name,
      label: teamLabel(name, team),
      reviewers: uniqueNames([...team.members, ...(team.github ? STAND_INS : [])]).filter(
        (login) => !hasName(team.away, login),
      ),
    }))
    .filter(({ reviewers }) => reviewers.length > 0);
  return first ? [first, ...others] : [{ name: "maintainers", reviewers: STAND_INS }];
}

export interface Character {
  login: string;
  /** Such as `lang lead`. */
  roles: string[];
  canWrite: boolean;
}

/** The one person who is on no team. */
export function contributorOf(config: Config): string {
  const taken = insiders(config).map(({ login }) => login);
  let login = "zoe";
  for (let number = 2; hasName(taken, login); number++) login = `zoe${number}`;
  return login;
}

function insiders(config: Config): Character[] {
  const people = new Map<string, Character>();
  const add = (logins: string[], role: string, replaces?: string) => {
    for (const login of logins) {
      const roles = people.get(login.toLowerCase())?.roles.filter((other) => other !== replaces) ?? [];
      people.set(login.toLowerCase(), { login, roles: [...roles, role], canWrite: true });
    }
  };
  for (const { name, reviewers } of teamsOf(config)) add(reviewers, name);
  for (const [name, { leads, advisors, away }] of Object.entries(config.teams)) {
    add(leads, `${name} lead`, name);
    add(advisors, `${name} advisor`);
    add(away, `${name}, away`);
  }
  return [...people.values()];
}

export const castOf = (config: Config): Character[] => [
  ...insiders(config),
  { login: contributorOf(config), roles: ["contributor"], canWrite: false },
];

export const cycleOf = (config: Config) => config.releases ?? SECTION_DEFAULTS.releases;

/** The bot wakes for every cycle of a train, so a longer jump would keep the page waiting. */
export function longestWait(config: Config): number {
  const { anchor, every } = cycleOf(config);
  return Math.min(104 * WEEK, anchor ? 100 * every : Number.POSITIVE_INFINITY);
}

/** Commits the config, with the teams, access and repositories that it counts on. */
export async function install(world: World, { text, config, base }: Project): Promise<void> {
  const { admin, github, repo: home } = world;
  const repoNamed = (name: string) => {
    const full = `acme/${name.split("/").at(-1)}`;
    return github.repo(full) ?? admin.createsRepo(full);
  };
  for (const tracking of [config.fcp.tracking, config.mcp?.tracking]) {
    if (tracking?.repo) repoNamed(tracking.repo);
  }
  if (base) admin.commits(repoNamed(base.repo), { [base.path]: "# The inherited settings are not here.\n" });
  const slugs = Object.values(config.teams).flatMap((team) => team.github?.split("/").at(-1) ?? []);
  admin.setsTeams(Object.fromEntries(slugs.map((slug) => [slug, STAND_INS])));
  const writers = insiders(config).map(({ login }) => login);
  for (const { login } of [...home.roles.keys()]) {
    if (!hasName(writers, login)) admin.setsRole(home, login, undefined);
  }
  for (const login of writers) admin.setsRole(home, login, "write");
  world.configure(text);
  await world.settle();
}
