import { expect, test } from "@jest/globals";
import { isWrite } from "../../src/sandbox/github/api/traffic.js";
import { start } from "../faults/worlds.js";

test.each(["opensIssue", "opensPr"])(
  "a repository's first proposal is answered by the third request in a row, and a vote by the second: %s",
  async (opens) => {
    const { world, alice, bob, carol, zoe } = await start();
    const thread = zoe[opens]({ title: "Add frob" });
    const roundTrips = async (act) => {
      await world.wait("1h");
      const count = world.traffic.countRoundTrips(isWrite);
      act();
      await world.settle();
      return count();
    };
    expect(await roundTrips(() => alice.says(thread, "@bot fcp merge"))).toBe(3);
    expect(await roundTrips(() => bob.ticks(thread))).toBe(2);
    expect(await roundTrips(() => carol.says(thread, "@bot reviewed"))).toBe(2);
  },
);
