import { expect, test } from "@jest/globals";
import { readRevisions } from "../../src/github/history.js";
import { deleteRevision } from "../../src/sandbox/github/actions/revisions.js";
import { nodeIdOf } from "../../src/sandbox/github/json/threads.js";
import { proposed } from "../faults/worlds.js";

const historyOf = (world, post) =>
  readRevisions({ api: world.server.bot.services.api(world.installation.id) }, { nodeId: nodeIdOf(post) });

test("edit history names each editor, oldest first, and keeps a deleted revision's place", async () => {
  const { world, issue, bob, zoe } = await proposed();
  const status = world.statusComment(issue);
  expect(await historyOf(world, status)).toEqual([]);
  bob.ticks(issue);
  await world.settle();
  deleteRevision({ hub: world.github }, status, 0);
  const history = await historyOf(world, status);
  expect(history.map(({ editor, body }) => [editor.login, body?.includes("[x] @bob")])).toEqual([
    ["fcpbot[bot]", undefined],
    ["bob", true],
    ["fcpbot[bot]", true],
  ]);

  for (let edit = 1; edit <= 101; edit++) zoe.editsThread(issue, { body: `edit ${edit}` });
  const long = await historyOf(world, issue);
  expect(long).toHaveLength(100);
  expect(long[1]).toMatchObject({ body: "edit 3", afterGap: true });

  world.traffic.fail({ on: ({ path }) => path === "/graphql", status: 404 });
  expect(await historyOf(world, status)).toBeUndefined();
});
