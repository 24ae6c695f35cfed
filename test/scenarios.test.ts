import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "@jest/globals";
import { formatFault } from "../src/config/fault.js";
import { scenarioFiles } from "../src/sandbox/scenario/find.js";
import { playScenario } from "../src/sandbox/scenario/play.js";
import { readScenario } from "../src/sandbox/scenario/read.js";
import { timelineOf } from "../src/sandbox/timeline.js";

const folder = fileURLToPath(new URL("scenarios", import.meta.url));

test.each(scenarioFiles(folder).map((file) => [relative(folder, file), file]))("%s", async (_, file) => {
  const scenario = readScenario(file);
  if (Array.isArray(scenario)) throw new Error(scenario.map(formatFault).join("\n"));

  const { failures, world } = await playScenario(scenario);
  const timelines = world.repo.threads.map((thread) => timelineOf(world, thread));
  if (failures.length > 0) throw new Error([...failures.map(formatFault), ...timelines].join("\n\n"));
});
