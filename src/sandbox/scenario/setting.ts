import { parseDocument } from "yaml";
import { z } from "zod";
import { LOGIN } from "../github/hub.js";
import type { WorldOptions } from "../world.js";
import type { Scenario, Step } from "./format.js";

const flattened = (steps: Step[]): Step[] =>
  steps.flatMap((step) => ("steps" in step ? flattened(step.steps) : step));

const withTeams = z.object({
  teams: z.record(z.string(), z.object({ members: z.unknown() }).catch({ members: [] })),
});

/** Whatever can be made out, since a scenario's config may be broken on purpose. */
function membersIn(config: Scenario["config"]): string[] {
  let data: unknown = config;
  try {
    if (typeof config === "string") data = parseDocument(config, { merge: true }).toJS();
  } catch {
    return [];
  }
  return Object.values(withTeams.safeParse(data).data?.teams ?? {})
    .flatMap(({ members }) => String(members ?? "").split(","))
    .map((login) => login.trim().replace(/^@/, ""))
    .filter((login) => LOGIN.test(login));
}

/** The world in which a scenario starts. */
export function settingOf({
  start,
  config,
  files,
  labels,
  github_teams,
  writers,
  strict_access,
  steps,
}: Scenario): WorldOptions {
  const all = flattened(steps);
  const firstConfig = config ?? all.find((step) => step.verb === "config")?.value;
  return {
    start,
    config: config ?? undefined,
    files,
    labels,
    teams: github_teams,
    writers: writers ?? [...membersIn(firstConfig), ...Object.values(github_teams ?? {}).flat()],
    strictAccess: strict_access,
    people: all.flatMap((step) => ("who" in step ? step.who : [])),
  };
}
