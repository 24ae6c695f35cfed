import { expect } from "@jest/globals";
import { examine } from "../../src/cli/doctor/examine.js";
import { formatFinding } from "../../src/cli/doctor/finding.js";
import { liveWorld } from "../serving.js";
import { afterTest } from "./running.js";

/** GitHub's record of a delivery that got this answer. Nothing is sent. */
export function delivered(world, status?) {
  world.as("zoe").opensIssue({ title: "Add frob" });
  world.webhooks.fail(undefined, status);
}

export async function healthyWorld(config = { teams: { core: { members: ["acme-admin"] } } }) {
  const world = await liveWorld({ config });
  afterTest(world.stop);
  world.webhooks.url = "https://bot.example.org/api/github/webhooks";
  delivered(world, 200);
  return { ...world, admin: world.as("acme-admin"), installation: world.github.installations[0] };
}

/** All but the good news, as printed. */
export async function problems(env, repos = [], trial?) {
  const lines = [];
  for await (const finding of examine(env, repos, trial))
    if (finding.level !== "ok") lines.push(formatFinding(finding).replace(/\s+/g, " "));
  return lines;
}

export const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
