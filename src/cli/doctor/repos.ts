import { formatFault, quote } from "../../config/fault.js";
import { DEFAULT_CONFIG } from "../../config/schema.js";
import { inParallel } from "../../github/api.js";
import { listRepos } from "../../github/app.js";
import { absentOn } from "../../github/errors.js";
import { teamMembers } from "../../github/people.js";
import type { Installation } from "../../github/registration.js";
import { getRepo } from "../../github/repo.js";
import type { Team } from "../../rules/model/people.js";
import type { Repo } from "../../rules/model/thread.js";
import { fetchConfig } from "../../runtime/facts/config.js";
import { loadTeams } from "../../runtime/facts/teams.js";
import { describeError, type Services } from "../../runtime/services.js";
import { sameName, uniqueNames } from "../../text/names.js";
import { type Finding, fault, orOk, warning } from "./finding.js";

const fullName = ({ owner, name }: Repo): string => `${owner}/${name}`;

const unreadable = (what: string, error: unknown): Finding =>
  fault(
    `${what} could not be read (${describeError(error)}).`,
    "Fix the faults above, if any, and try again.",
  );

async function checkTeam(services: Services, repo: Repo, team: Team): Promise<Finding[]> {
  const { name, github, members, leads, advisors, away } = team;
  const where = `${fullName(repo)}: team ${quote(name)}`;
  const unknown = [...members, ...leads, ...advisors, ...away].filter(({ id }) => id === undefined);
  const findings = uniqueNames(unknown.map(({ login }) => login)).map((login) =>
    fault(
      `${where} lists ${quote(login)}, a login that GitHub does not know.`,
      "Correct it, or take it out.",
    ),
  );
  if (github && (await teamMembers(services.api(repo.installationId), github)).length === 0) {
    const fix = `Check that it exists in ${repo.owner} and has members, and that the App has "members: read".`;
    findings.push(fault(`${where} takes its members from ${github}, which gives none.`, fix));
  } else if (members.length === 0) {
    findings.push(
      warning(
        `${where} has no members, so it can decide nothing.`,
        "List some under teams in .github/fcpbot.yml.",
      ),
    );
  }
  return findings;
}

export async function checkRepo(services: Services, repo: Repo): Promise<Finding[]> {
  const name = fullName(repo);
  try {
    const { config, faults } = await fetchConfig(services, repo);
    if (!config) {
      const text = [`${name}: the config is not valid.`, ...faults.map(formatFault)].join("\n");
      return [
        fault(text, 'Correct it, check it with "fcpbot validate", and commit it to the default branch.'),
      ];
    }
    const teams = await loadTeams(services, repo, config);
    const problems = await Promise.all(teams.map((team) => checkTeam(services, repo, team)));
    const state = config === DEFAULT_CONFIG ? "no config, so the defaults apply" : "the config is valid";
    return orOk(problems.flat(), `${name}: ${state}.`);
  } catch (error) {
    return [unreadable(`${name}: the config or its teams`, error)];
  }
}

/** Checks every repository of the installation. `known` stands in where GitHub will not list them. */
export async function checkInstalledRepos(
  services: Services,
  { id, owner, url }: Installation,
  known: Repo[],
): Promise<Finding[]> {
  try {
    const listed = await listRepos(services.api(id), id).catch(absentOn(404));
    const repos =
      listed?.flatMap(({ repo, archived }) => (archived ? [] : [repo])) ??
      known.filter(({ installationId }) => installationId === id);
    const findings = (await inParallel(repos, (repo) => checkRepo(services, repo))).flat();
    if (!listed) {
      const text = `GitHub does not list the repositories of ${owner}, so only those in the store are checked.`;
      return [warning(text, `Name others: fcpbot doctor ${owner}/REPO`), ...findings];
    }
    return repos.length > 0
      ? findings
      : [warning(`The App has no repository of ${owner}.`, `Choose some at ${url}`)];
  } catch (error) {
    return [unreadable(`The repositories of ${owner}`, error)];
  }
}

/** The repository, or why it cannot be had. */
export async function findNamedRepo(
  services: Services,
  installations: Installation[],
  named: string,
): Promise<Repo | Finding> {
  const [owner = "", name = ""] = named.split("/");
  const installation = installations.find((other) => sameName(other.owner, owner));
  const absent = fault(
    `The App is not installed on ${named}.`,
    "Check the name, or add it to the installation.",
  );
  if (!installation) return absent;
  try {
    const api = services.api(installation.id);
    // Any public repository can be read, so the list decides where there is one.
    const listed = await listRepos(api, installation.id).catch(absentOn(404));
    const repo = listed
      ? listed.find(({ repo }) => sameName(repo.name, name))?.repo
      : await getRepo({ api, repo: { id: 0, installationId: installation.id, owner, name } });
    return repo ?? absent;
  } catch (error) {
    return unreadable(named, error);
  }
}
