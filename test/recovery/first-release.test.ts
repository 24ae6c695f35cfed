import { expect, test } from "@jest/globals";
import { DAY, formatTime } from "../../src/text/duration.js";
import { phaseOf, start } from "../faults/worlds.js";
import { goBack, visibleIn } from "./stories.js";

test("what the first release posted is recognised", async () => {
  const config = { teams: { lang: ["alice", "bob", "carol"] }, features: {}, check: {} };
  const { world, alice, bob, zoe } = await start({ config });
  const bot = world.as("fcpbot[bot]");
  await world.stopBot();

  const pr = zoe.opensPr({ title: "Add frob" });
  const link = (comment) => `https://github.com/acme/widgets/pull/1#issuecomment-${comment.id}`;
  const proposal = alice.says(pr, "@bot fcp merge");
  const status = bot.says(
    pr,
    `<!-- fcpbot:status-1 -->\n### Proposal to merge\n\n\`@alice\` [proposed this](${link(proposal)}), for review by the lang team.\n\n- [x] @alice\n- [ ] @bob\n- [ ] @carol`,
  );
  bob.ticks(pr);
  bot.labels(pr, "T-lang", "disposition-merge", "final-comment-period");
  bot.says(
    pr,
    `<!-- fcpbot:1-mywrvsg0 -->\n🔔 The [proposal to merge](${link(status)}) has entered its **final comment period**, which ends on **${formatTime(world.now + 7 * DAY)}**.`,
  );
  zoe.says(pr, "@bot fcp cancel");
  bot.says(
    pr,
    "<!-- fcpbot:2-mywrznc0 -->\n@zoe Sorry, I could not run `fcp cancel`. Only members of the lang team can do that here.",
  );
  alice.says(pr, "@bot track frob");
  bot.opensIssue({
    title: "Tracking issue for frob",
    body: `<!-- fcpbot:issue-${world.repo.id}-1-3-myws0xmo -->\nThis issue follows frob from #1.`,
    labels: ["C-tracking-issue", "F-frob"],
  });
  world.webhooks.drop();
  await world.wait("1d");

  const [, ...issues] = visibleIn(world);
  await goBack(world);
  await world.startBot();
  await world.wait("142h");
  expect([phaseOf(world, pr), world.botComments(pr).length]).toEqual(["running", 3]);
  expect(visibleIn(world).slice(1)).toEqual(issues);
  await world.wait("1h");
  expect([phaseOf(world, pr), world.check(pr).conclusion]).toEqual(["finished", "success"]);
});
