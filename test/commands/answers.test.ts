import { expect, test } from "@jest/globals";
import { DAY } from "../../src/text/duration.js";
import { lastWord, proposed, start } from "../faults/worlds.js";

const thumbs = (...posts) => posts.map(({ reactions }) => reactions.map(({ content }) => content).join());

test("a command that worked in silence gets a 👍, wherever it was written", async () => {
  const { world, alice, bob, carol } = await start();
  const pr = alice.opensPr({ title: "Add frob", body: "@bot concern one" });
  const posts = [
    pr,
    bob.says(pr, "@bot concern two\n@bot concern three"),
    bob.reviews(pr, "@bot concern four"),
    carol.commentsOnLine(pr, "@bot concern five"),
  ];
  await world.settle();
  expect(thumbs(...posts)).toEqual(["+1", "+1", "+1", "+1"]);
  expect(world.botComments(pr)).toEqual([]);
});

test("a command that was answered in words, or that did not work, gets no 👍", async () => {
  const { world, issue, alice, bob, zoe } = await proposed();
  const posts = [
    issue.comments[0],
    bob.says(issue, "@bot reviewed"),
    alice.says(issue, "@bot help"),
    alice.says(issue, "@bot refresh\n@bot dance"),
    zoe.says(issue, "@bot hold"),
    zoe.says(issue, "@bot hold"),
  ];
  await world.settle();
  expect(thumbs(...posts).join("")).toBe("");
});

test("an ordinary comment on an unrelated thread costs no request, however it is edited", async () => {
  const { world, zoe, alice } = await proposed();
  const other = zoe.opensPr({ title: "Something else" });
  await world.settle();
  const before = world.traffic.requests.length;
  const comment = alice.says(other, "Thanks, @zoe.");
  alice.edits(comment, "@zoe label names are hard; see /docs.\n/retest\n@other merge");
  alice.reviews(other, "> @bot fcp merge");
  alice.deletes(comment);
  await world.settle();
  expect(world.traffic.requests.slice(before)).toEqual([]);
});

test("feedback is listed until that person comments", async () => {
  const { world, issue, alice, zoe } = await proposed();
  const [frank, grace] = [world.as("frank"), world.as("grace")];
  const earlier = frank.says(issue, "Interesting.");
  alice.says(issue, "@bot f? @frank @grace");
  frank.edits(earlier, "Very interesting.");
  zoe.says(issue, "Any news?");
  await world.settle();
  expect(world.statusComment(issue).body).toMatch(/Feedback.*@frank.*@grace/);

  grace.says(issue, "Fine by me.");
  await world.settle();
  expect(world.statusComment(issue).body).toContain("@frank");
  expect(world.statusComment(issue).body).not.toContain("@grace");
});

test("an admin may record an FCP, and is shown where to name the team", async () => {
  const config = { teams: { lang: ["alice"], libs: ["bob"] } };
  const { world, zoe } = await start({ config, roles: { zoe: "admin" } });
  const issue = zoe.opensIssue({ title: "Stabilize frob", body: "@bot fcp record merge #7" });
  await world.settle();
  expect(lastWord(world, issue)).toContain("`@bot fcp record merge LINK lang, libs`");
  zoe.says(issue, "@bot fcp record merge #7 libs");
  await world.settle();
  expect(lastWord(world, issue)).toContain("Recorded by `@zoe`: the libs team finished an FCP to merge");
});

test("reminders on a large team reach everyone in turn", async () => {
  const members = ["alice", ...Array.from({ length: 139 }, (_, index) => `m${index}`)];
  const { world, issue } = await proposed({ config: { teams: { lang: members } } });
  await world.wait(22 * DAY);
  const reminders = world.botComments(issue).slice(1);
  const notified = reminders.map(({ body }) => body.match(/(?<!`)@m\d+/g));
  expect(notified.map(({ length }) => length)).toEqual([50, 50, 50]);
  expect(new Set(notified.flat()).size).toBe(139);
});
