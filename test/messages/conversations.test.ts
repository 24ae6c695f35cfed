import { expect, test } from "@jest/globals";
import { start } from "../faults/worlds.js";

/** The bot's comments as they stand, without markers and addresses. */
const transcript = (comments) =>
  comments
    .map(({ body }) => body.replace(/^<!--.*\n/, "").replace(/\(https:[^)]*\)/g, "(…)"))
    .join("\n\n────────\n\n");

test("a status comment with everything on it", async () => {
  const { world, alice, bob, carol, zoe } = await start({
    config: {
      teams: {
        lang: { members: ["alice", "bob", "carol", "dave"], leads: ["alice"] },
        libs: ["bob", "erin"],
      },
    },
  });
  const pr = zoe.opensPr({ title: "Add frob" });
  alice.says(pr, "@bot fcp merge lang libs\n@bot excuse @dave\n@bot f? @zoe");
  bob.says(pr, "@bot concern naming\n@bot concern speed\n@bot resolve speed\n@bot hold");
  carol.says(pr, "@bot abstain");
  await world.settle();
  zoe.pushes(pr, { "frob.rs": "+fn frob() {}" });
  await world.settle();
  expect(transcript(world.botComments(pr))).toMatchInlineSnapshot(`
"### Proposal to merge

\`@alice\` [proposed this](…), for review by the lang and libs teams.

- [x] @alice
- [ ] @bob
- [ ] @erin

⏳ **lang**: 1 of 2 approved, 2 needed
⏳ **libs**: 0 of 2 approved, 2 needed
✋ On hold by \`@bob\`
Abstained: \`@carol\`
\`@dave\` is excused by \`@alice\` until they vote

**Concerns**

- 🛑 [naming](…), raised by \`@bob\`
- ~~[speed](…)~~ [resolved](…) by \`@bob\`

**Waiting** for 1 more approval from lang, 2 more approvals from libs (awaited: \`@erin\`), 1 concern to be resolved and \`@bob\` to lift their hold. Then a final comment period of 10 days starts.

This pull request was pushed to after the proposal: [compare the changes](…).

Feedback is awaited from [\`@zoe\`](…).

<sub>To approve, tick your own box or comment \`@bot reviewed\`. To block, comment \`@bot concern NAME\`.</sub>"
`);
});

test("an FCP from the proposal to the finish", async () => {
  const { world, alice, bob, carol, zoe } = await start({
    config: { teams: { lang: ["alice", "bob", "carol"] } },
  });
  const pr = zoe.opensPr({ title: "Add frob", assignees: ["carol"] });
  alice.says(pr, "@bot fcp merge");
  await world.wait("7d");
  bob.ticks(pr);
  await world.wait("1d");
  carol.says(pr, "@bot concern naming");
  await world.settle();
  bob.says(pr, "@bot resolve naming\n@bot status");
  await world.wait("1d");
  carol.says(pr, "@bot resolve naming");
  await world.wait("10d");
  expect(transcript(world.botComments(pr))).toMatchInlineSnapshot(`
"### Proposal to merge

\`@alice\` [proposed this](…), for review by the lang team.

- [x] @alice
- [x] @bob
- [ ] @carol

✅ **lang**: 2 of 3 approved, 2 needed

**Concerns**

- ~~[naming](…)~~ [resolved](…) by \`@carol\`

**Finished** on 2027-01-23 09:00 UTC: the decision is to merge.

────────

@bob and @carol: the [proposal to merge](…) is waiting for your review. To approve, tick your box or comment \`@bot reviewed\`. You can also block with \`@bot concern NAME\`, or leave the count with \`@bot abstain\`.

────────

🔔 The [proposal to merge](…) has entered its **final comment period**, which ends on **2027-01-21 09:00 UTC**. If you see a problem, now is the time to say so. Reviewers can block it with \`@bot concern NAME\`.

────────

⏸️ The final comment period of the [proposal to merge](…) has stopped: a concern is open ([naming](…), raised by \`@carol\`). Its owner can lift it with \`@bot resolve naming\`. Once nothing blocks, the period starts over, for the full 10 days.

────────

@bob Sorry, I could not run \`resolve naming\`. Only \`@carol\` can resolve \`naming\`. Please ask them.

Here is where this stands:

- The [proposal to merge](…): **Waiting** for 1 concern to be resolved. Then a final comment period of 10 days starts.
- Open concerns: [naming](…).

────────

🔔 The [proposal to merge](…) has entered its **final comment period**, which ends on **2027-01-23 09:00 UTC**. If you see a problem, now is the time to say so. Reviewers can block it with \`@bot concern NAME\`.

────────

✅ The final comment period is complete, and the [proposal to merge](…) is accepted. Thanks to @zoe and @carol, and to everyone who took part.

Merging is up to a maintainer, once the code itself is ready."
`);
});

test("a major change proposal, with a poll", async () => {
  const { world, alice, zoe } = await start({
    config: { teams: { compiler: ["alice", "bob"] }, mcp: { team: "compiler", close: true } },
  });
  const issue = zoe.opensIssue({ title: "Emit retags", labels: ["major-change"] });
  await world.settle();
  alice.says(issue, "@bot poll Behind a flag?\n@bot second");
  await world.wait("10d");
  expect(transcript(world.botComments(issue))).toMatchInlineSnapshot(`
"Thank you for this major change proposal. Here is what happens next:

1. A member of the compiler team, other than the author, seconds it with \`@bot second\`.
2. That starts a final comment period of 10 days.
3. Team members can stop the clock with \`@bot concern NAME\`. It starts over once every concern is lifted with \`@bot resolve NAME\`.
4. When the period ends, the proposal is accepted.

────────

### Poll

\`@alice\` asks the compiler team:

> Behind a flag?

- [x] @alice
- [ ] @bob

1 of 2 ticked. To answer, tick your own box or comment \`@bot answered\`. A poll blocks nothing.

────────

🔔 Seconded by \`@alice\`. The major change proposal has entered its **final comment period**, which ends on **2027-01-14 09:00 UTC**. If you see a problem, now is the time to say so. Team members can block it with \`@bot concern NAME\`.

────────

✅ The final comment period is complete, and the major change proposal is accepted. Thanks to @zoe, and to everyone who took part.

Work on it can go ahead. I am closing this issue, as the decision is made."
`);
});
