import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import { formatFault } from "../../src/config/fault.js";
import { scenarioFiles } from "../../src/sandbox/scenario/find.js";
import { playScenario } from "../../src/sandbox/scenario/play.js";
import { readScenario } from "../../src/sandbox/scenario/read.js";
import { timelineOf } from "../../src/sandbox/timeline.js";
import { newActions } from "./stage.js";

const folder = fileURLToPath(new URL("../scenarios", import.meta.url));

/** `WORKFLOW_SCENARIOS=all` plays every one. */
const SAMPLE = ["faults/catch-up.yml", "features/check-needs-fcp.yml", "labels/auto-older-pr.yml"];
const names =
  process.env.WORKFLOW_SCENARIOS === "all"
    ? scenarioFiles(folder).map((file) => relative(folder, file))
    : SAMPLE;

test.each(names)("%s, through fcpbot run", async (name) => {
  const file = `${folder}/${name}`;
  const scenario = readScenario(file);
  if (Array.isArray(scenario)) throw new Error(scenario.map(formatFault).join("\n"));
  const text = readFileSync(file, "utf8");
  // Only an App can read a team.
  const actions = newActions({ asApp: text.includes("github_teams:") });

  const { failures, world } = await playScenario(scenario, actions.worldOptions);
  const timelines = world.repo.threads.map((thread) => timelineOf(world, thread));
  if (failures.length > 0) throw new Error([...failures.map(formatFault), ...timelines].join("\n\n"));
  if (!text.includes("- fail:")) expect(actions.runs.flatMap(({ error }) => error ?? [])).toEqual([]);
});
