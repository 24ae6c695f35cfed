import type { Config } from "../config/schema.js";
import { hasName, sameName, uniqueNames } from "../text/names.js";

const teamNamed = ({ teams }: Config, name: string) =>
  Object.entries(teams).find(([other]) => sameName(other, name))?.[1];

/** The label that puts a thread on a team's meeting agenda. */
export const nominationLabel = (config: Config, team: string): string =>
  teamNamed(config, team)?.nominated ?? `I-${team}-nominated`;

/** The teams that these labels nominate a thread for. The config need not name one: it may come from a roster. */
export function nominatedTeams(config: Config, labels: string[]): string[] {
  const implied = labels.flatMap((label) => /^I-(.+)-nominated$/i.exec(label)?.[1] ?? []);
  return uniqueNames([...Object.keys(config.teams), ...implied]).filter((team) =>
    hasName(labels, nominationLabel(config, team)),
  );
}
