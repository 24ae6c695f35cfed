import { expect, test } from "@jest/globals";
import { takeTurn } from "../../src/web/turns.js";
import { browse, discuss, SIGNED_IN } from "./project.js";
import { copyThreads } from "./seed.js";
import { worldForTest } from "./worlds.js";

test("other work gets a pass of the event loop between any two visitors' steps", async () => {
  const order = [];
  const steps = ["a", "b", "c"].map(async (name) => {
    await takeTurn();
    order.push(name);
    setImmediate(() => order.push("other"));
  });
  await Promise.all(steps);
  expect(order).toEqual(["a", "other", "b", "other", "c"]);
});

test("readers at once each get the whole of a long list, and only what they may see", async () => {
  const world = await worldForTest({ private: true });
  const pull = await discuss(world, world.as("zoe").opensPr({ title: "Add frob" }), "frank: fcp merge libs");
  await copyThreads(world, [pull], 1000);
  const readers = [SIGNED_IN, {}, SIGNED_IN, {}].map((headers) => browse(world, headers).json("/api/all"));
  const all = [1, ...Array.from({ length: 1000 }, (_, index) => 1000 + index)];
  expect((await Promise.all(readers)).map((list) => list.map(({ issue }) => issue.number))).toEqual([
    all,
    [],
    all,
    [],
  ]);
});
