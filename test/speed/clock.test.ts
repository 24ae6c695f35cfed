import { describe, expect, test } from "@jest/globals";
import { MINUTE } from "../../src/text/duration.js";
import { otherRepo, phaseOf, proposed, start } from "../faults/worlds.js";
import { skewedBy } from "./skew.js";

describe.each([10, -10])("with a clock %i minutes ahead of GitHub's", (minutes) => {
  const options = { startBot: skewedBy(minutes * MINUTE), settings: { catchUpEvery: 10 * MINUTE } };

  test.each(["fail", "drop"])("no command is lost, in whichever minute its webhook %ss", async (lose) => {
    const { world, alice, zoe } = await start(options);
    const issue = zoe.opensIssue({ title: "Add frob" });
    for (let minute = 0; minute < 21; minute += 3) {
      alice.says(issue, "@bot status");
      world.webhooks[lose]();
      await world.wait("3m");
    }
    await world.wait("10m");
    expect(world.botComments(issue)).toHaveLength(7);
  });

  test("a tick whose delivery failed just after a catch-up counts", async () => {
    const { world, bob, issue } = await proposed(options);
    await world.wait("21m");
    bob.ticks(issue);
    world.webhooks.fail();
    await world.wait("10m");
    expect(phaseOf(world, issue)).toBe("running");
    expect(world.traffic.requests.filter(({ path }) => /deliveries\/\d+$/.test(path))).toHaveLength(1);
  });

  test("a repository's history ends when it is added", async () => {
    const { world, admin, alice, zoe } = await start(options);
    const repo = otherRepo(world, "globex/site");
    const [before, after] = ["Before", "After"].map((title) => zoe.opensIssue({ title }, repo));
    alice.says(before, "@bot fcp merge");
    await world.wait("2m");
    admin.installs("globex");
    await world.wait("2m");
    alice.says(after, "@bot fcp merge");
    world.webhooks.drop();
    await world.wait("10m");
    expect([phaseOf(world, before), phaseOf(world, after)]).toEqual([undefined, "proposed"]);
  });
});
