import { expect, test } from "@jest/globals";
import { start } from "../faults/worlds.js";

const config = { teams: { lang: ["alice", "bob"] }, features: {}, check: {} };
const onFiles = ({ path }) => path.endsWith("/files");

test.each([422, 503])("a diff that GitHub answers with %i is unread, and commands go on", async (status) => {
  const { world, alice, zoe } = await start({ config });
  world.traffic.fail({ on: onFiles, times: Number.POSITIVE_INFINITY, status });
  const pull = zoe.opensPr({ title: "Add frob", files: { "big.rs": "+much" } });
  await world.wait("10m");
  expect(world.check(pull).conclusion).toBe("action_required");
  alice.says(pull, "@bot diff reviewed");
  await world.settle();
  expect(world.check(pull).conclusion).toBe("success");
});

test("a diff that fails a few times is read after all", async () => {
  const { world, zoe } = await start({ config });
  world.traffic.fail({ on: onFiles, times: 3, status: 500 });
  const pull = zoe.opensPr({ title: "Add frob", files: { "big.rs": "+much" } });
  await world.wait("10m");
  expect(world.check(pull).conclusion).toBe("success");
});
