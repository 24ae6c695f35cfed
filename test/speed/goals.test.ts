import { expect, test } from "@jest/globals";
import { start } from "../faults/worlds.js";

test("goals that are overdue together are asked a few a day, and not behind the tracking issues", async () => {
  const teams = { lang: ["alice"] };
  const { world, alice, zoe } = await start({ config: { teams } });
  const open = (count, opening) =>
    Array.from({ length: count }, () => alice.opensIssue({ title: "A", ...opening }));
  const tracking = open(6, { labels: ["C-tracking-issue"] });
  const goals = open(5, { labels: ["C-goal"], assignees: ["zoe"] });
  await world.wait("5w");
  const asked = (issues) => issues.map((issue) => world.botComments(issue).length);

  world.configure({ teams, goals: {}, features: { bake: "4w", reminders_per_day: 2 } });
  await world.wait("23h");
  expect([asked(goals), asked(tracking)]).toEqual([
    [1, 1, 0, 0, 0],
    [1, 1, 0, 0, 0, 0],
  ]);

  zoe.says(goals[4], "Nearly done.");
  await world.wait("3d");
  expect(asked(goals)).toEqual([1, 1, 1, 1, 0]);
});
