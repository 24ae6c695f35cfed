import { hasName, nearestName, sameName } from "../../text/names.js";
import type { Refusal } from "../model/command.js";
import type { Team } from "../model/people.js";
import { hasLabel } from "../thread-labels.js";
import type { Turn } from "../turn.js";
import { presentMembers, reviewersOf } from "./standing.js";

/** Keeps the status comment inside GitHub's size limit. */
const REVIEWER_LIMIT = 500;

/** Finds `lang`, `T-lang` or `@org/lang`. */
export function findTeam(turn: Turn, written: string): Team | undefined {
  const name = written.replaceAll("`", "").replace(/^@/, "");
  const teams = turn.lookup.teams();
  return (
    teams.find((team) => hasName([team.name], name)) ??
    teams.find((team) =>
      hasName(
        [team.label ?? "", team.github ?? "", `T-${team.name}`, `${turn.repo.owner}/${team.name}`],
        name,
      ),
    ) ??
    teams.find((team) => hasName([team.name], name.replace(/^.*\//, "")))
  );
}

export const labelledTeams = (turn: Turn): Team[] =>
  turn.lookup.teams().filter(({ label }) => label !== undefined && hasLabel(turn, label));

/** The same teams with today's people. One that has left the config keeps the roster it had. */
export const withCurrentRosters = (teams: Team[], current: Team[]): Team[] =>
  teams.map((team) => ({
    ...(current.find(({ name }) => sameName(name, team.name)) ?? team),
    quorum: team.quorum,
  }));

export function checkReadable(teams: Team[]): Refusal | undefined {
  const team = teams.find(({ unreadable }) => unreadable)?.github;
  return team === undefined ? undefined : { reason: "unreadable-team", team };
}

export const includesTeam = ({ teams }: { teams: Team[] }, name: string): boolean =>
  teams.some((team) => sameName(team.name, name));

/** The config may write a team as `T-lang` or `@org/lang`. */
export const teamsNamed = (turn: Turn, written: (string | undefined)[]): string[] =>
  written.flatMap((name) => (name === undefined ? [] : [findTeam(turn, name)?.name ?? name]));

export function checkRosters(teams: Team[]): Refusal | undefined {
  const unreadable = checkReadable(teams);
  if (unreadable) return unreadable;
  const empty = teams.find((team) => presentMembers(team).length === 0);
  if (empty) return { reason: "empty-team", team: empty.name };
  if (reviewersOf(teams).length > REVIEWER_LIMIT)
    return { reason: "too-many", what: "reviewers", limit: REVIEWER_LIMIT };
  return undefined;
}

/** The teams named; else the one whose label is on the thread; else the only one there is. `usage` shows where to name them. */
export function chooseTeams(turn: Turn, names: string[], usage = "fcp merge TEAMS"): Team[] | Refusal {
  const all = turn.lookup.teams();
  const namesOf = (teams: Team[]) => teams.map(({ name }) => name);
  const chosen = new Set<Team>();
  for (const name of names) {
    const team = findTeam(turn, name);
    if (!team)
      return {
        reason: "unknown-team",
        name,
        teams: namesOf(all),
        suggestion: nearestName(name.replace(/^T-/i, ""), namesOf(all)),
      };
    chosen.add(team);
  }
  if (chosen.size > 0) return checkRosters([...chosen]) ?? [...chosen];

  const labelled = labelledTeams(turn);
  const candidates = labelled.length > 0 ? labelled : all;
  if (candidates.length !== 1) return { reason: "which-team", teams: namesOf(candidates), usage };
  return checkRosters(candidates) ?? candidates;
}
