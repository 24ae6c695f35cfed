// A scenario must end the same way if the store is lost, or goes back to an earlier one, after each `expect`.
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, test } from "@jest/globals";
import { formatFault } from "../../src/config/fault.js";
import { startServer } from "../../src/runtime/server.js";
import { scenarioFiles } from "../../src/sandbox/scenario/find.js";
import { playScenario } from "../../src/sandbox/scenario/play.js";
import { readScenario } from "../../src/sandbox/scenario/read.js";
import { timelineOf } from "../../src/sandbox/timeline.js";
import { backUp, restore } from "../faults/backups.js";
import { visibleIn } from "./stories.js";

const folder = fileURLToPath(new URL("../scenarios", import.meta.url));

/** Elsewhere some stories leave no comment by which a lost store could be told from a new one. */
const areas = process.env.LONG_TESTS ? ["gate", "libraries", "styles"] : [];
/** An earlier head's diff is gone, so after a loss the check blocks until `not breaking` is said again. */
const DISMISSED_BEFORE_A_PUSH = "libraries/second-changelog-entry.yml";
const names = [
  "fcp/lifecycle.yml",
  ...areas.flatMap((area) => scenarioFiles(`${folder}/${area}`)).map((file) => relative(folder, file)),
].filter((name) => name !== DISMISSED_BEFORE_A_PUSH);

/** What becomes of the store at each restart. */
const MISHAPS = {
  lost: (world) => restore(world, "none"),
  "back to the start": (world, count) => (count === 0 ? backUp(world) : restore(world)),
};

describe.each(Object.keys(MISHAPS))("the store is %s", (mishap) => {
  test.each(mishap === "lost" ? names : names.slice(0, 1))("%s", async (name) => {
    const scenario = readScenario(`${folder}/${name}`);
    const changes = [];
    let [world, count, isDue] = [undefined, 0, false];
    function* steps() {
      for (const step of scenario.steps) {
        const { line, verb, value } = step;
        const { writes_at_most: _, ...expected } = verb === "expect" ? value : {};
        yield verb === "expect" ? { ...step, value: expected } : step;
        if (verb !== "expect") continue;
        const before = visibleIn(world);
        isDue = true;
        yield { line, verb: "restart", value: true };
        yield { line, verb: "wait", value: 5000 };
        const after = visibleIn(world);
        for (const text of after.filter((shown) => !before.includes(shown)))
          changes.push(`After line ${line}: ${text}`);
      }
    }
    function startBot(settings, started) {
      world = started;
      if (isDue) MISHAPS[mishap](world, count++);
      isDue = false;
      return startServer(settings);
    }
    const { failures } = await playScenario(
      { ...scenario, steps: Object.assign([...scenario.steps], { [Symbol.iterator]: steps }) },
      { startBot },
    );
    const faults = [...changes, ...failures.map(formatFault)];
    const timelines = world.repo.threads.map((thread) => timelineOf(world, thread));
    if (faults.length > 0) throw new Error([...faults, ...timelines].join("\n\n"));
  });
});
