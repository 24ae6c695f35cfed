import { expect, test } from "@jest/globals";
import { playScenario } from "../../src/sandbox/scenario/play.js";
import { parseScenario } from "../../src/sandbox/scenario/read.js";
import { timelineOf } from "../../src/sandbox/timeline.js";
import { formatTime } from "../../src/text/duration.js";
import { parrot } from "./parrot.js";

async function play(steps, setting = "") {
  const text = `${setting}\nsteps:\n${steps.map((step) => `  - ${step}\n`).join("")}`;
  const { heard, startBot } = parrot();
  const { failures, world } = await playScenario(parseScenario(Buffer.from(text), "story.yml"), { startBot });
  const messages = failures.map(({ message }) => message);
  return { world, messages, heard, names: heard.map(({ name }) => name) };
}

const PR = "zoe opens pr: {title: Add frob}";
const BOXES = 'alice says: "say - [ ] @bob\\n- [ ] @carol\\n- [ ] @bobby"';

test("the timeline tells the story, with the bot's comments in full", async () => {
  const { world } = await play([
    "zoe opens pr: {title: Add frob, body: Please., labels: [T-lang]}",
    'alice says: "say <!-- marker -->\\nMerge?\\n\\n- [ ] @bob"',
    "wait: 36h",
    "bob ticks: bob",
    "alice does: merge",
  ]);
  expect(timelineOf(world, world.thread(1))).toBe(`#1 Add frob (pull request, merged)
  2027-01-04 09:00 UTC
    zoe opened this pull request
      │ Please.
    zoe added the label T-lang
    alice commented
      │ say <!-- marker -->
      │ Merge?
      │
      │ - [ ] @bob
    fcpbot[bot] commented
      │ Merge?
      │
      │ - [ ] @bob
  2027-01-05 21:00 UTC
    bob edited fcpbot[bot]'s comment
      - - [ ] @bob
      + - [x] @bob
    alice merged this
  Labels: T-lang`);
});

test("each timer fires at its own time, one due at the very end included", async () => {
  const { world, messages } = await play(
    [PR, "a says: in 2d say two", "a says: in 1d say one", "a says: in 49h say late", "wait: 2d"],
    "start: 2030-05-01",
  );
  const said = world.botComments(world.thread(1)).map(({ body, createdAt }) => [body, formatTime(createdAt)]);
  expect(messages).toEqual([]);
  expect(said).toEqual([
    ["one", "2030-05-02 00:00 UTC"],
    ["two", "2030-05-03 00:00 UTC"],
  ]);
});

test("of two ticks together the later overwrites the earlier", async () => {
  const { heard, messages } = await play([
    PR,
    BOXES,
    "together: [bob ticks: bob, carol ticks: carol]",
    "expect: {ticked: [carol], unticked: [bob, bobby]}",
    "bob ticks: bob",
    "expect: {ticked: [bob, carol]}",
  ]);
  const [first, second] = heard.filter(({ name }) => name === "issue_comment.edited").map((h) => h.payload);
  expect(messages).toEqual([]);
  expect(second.changes.body.from).toBe(first.comment.body);
  expect([second.sender.login, second.comment.user.login]).toEqual(["carol", "fcpbot[bot]"]);
});

test("the bot hears nothing within together", async () => {
  const story = [PR, "together: [a says: say hi, expect: {new_comments: 0}]", "expect: {new_comments: 1}"];
  expect((await play(story)).messages).toEqual([]);
});

test("deliveries fail while offline, and redeliver sends each again under its own id", async () => {
  const { heard, names, messages } = await play([
    PR,
    "offline: [a says: say hi, restart: true, wait: 5d]",
    "expect: {new_comments: 0}",
    "restart: true",
    "redeliver: all",
    "expect: {new_comments: 1}",
  ]);
  expect(messages).toEqual([]);
  expect(names.slice(0, 3)).toEqual(["pull_request.opened", "pull_request.opened", "issue_comment.created"]);
  expect(heard[1].id).toBe(heard[0].id);
});

test("fail steps stack, and an applied request takes effect", async () => {
  const { world, messages } = await play([
    PR,
    "fail: {on: issue, status: 500}",
    "fail: {on: comment, status: 429, times: 2}",
    "fail: {on: comment, status: 502, applied: true}",
    "a says: say hi",
    "expect: {new_comments: 0}",
    "wait: 1h",
    "expect: {new_comments: 2}",
  ]);
  expect(messages).toEqual([]);
  expect(world.writes.map(({ status }) => status)).toEqual([429, 429, 502, 201]);
});

test("edits and deletes pick the newest comment with the text; only deletes may pick the bot's", async () => {
  const { world } = await play([
    "zoe opens issue: {title: T, body: first}",
    "a says: old cat",
    "a says: say cat",
    "b edits: {from: cat, to: $& dog}",
    "b deletes: cat",
    "zoe edits: {from: first, to: second}",
  ]);
  const { body, comments } = world.thread(1);
  expect([body, ...comments.map((comment) => comment.body)]).toEqual(["second", "old cat", "say $& dog"]);
});

test("goto finds the newest title, and new is counted per thread", async () => {
  const { messages } = await play([
    PR,
    "a says: say one",
    "zoe opens issue: {title: Frob again, body: second}",
    "expect: {new_comments: 0, check: none}",
    "goto: 1",
    "expect: {new_comments: 1}",
    "goto: frob",
    "expect: {body: second}",
  ]);
  expect(messages).toEqual([]);
});

test("people's steps send GitHub's webhooks", async () => {
  const { names, heard } = await play([
    "zoe opens pr: {title: T, labels: [a], assignees: [bob], draft: true}",
    ...["ready", "draft", "close", "reopen"].map((change) => `zoe does: ${change}`),
    "zoe unlabels: A",
    "bob reviews: Fine.",
    "zoe pushes: {a.txt: +a}",
    "bob does: merge",
    "bob releases: 1.10",
    "config: {check: {}}",
  ]);
  const actions = "opened labeled assigned ready_for_review converted_to_draft closed reopened unlabeled";
  expect(names).toEqual([
    ...actions.split(" ").map((action) => `pull_request.${action}`),
    ...["pull_request_review.submitted", "pull_request.synchronize", "pull_request.closed", "push"],
    ...["release.created", "release.published", "release.released", "push"],
  ]);
  expect(heard[1].payload.sender.login).toBe("zoe");
  expect(heard.at(-2).payload.release.tag_name).toBe("1.10");
  expect(heard.at(-1).payload.commits[0].added).toEqual([".github/fcpbot.yml"]);
});

test("a pull request has a base, reviews with a verdict, and other Apps' checks", async () => {
  const { heard, messages } = await play([
    "zoe opens pr: {title: T, base: 1.x}",
    "bob does: approve",
    "bob does: request-changes",
    "ci: {name: fcpbot, conclusion: failure}",
    "expect: {check: none}",
  ]);
  const [opened, approved, refused, , checked] = heard.map(({ payload }) => payload);
  expect(messages).toEqual([]);
  expect(opened.pull_request.base.ref).toBe("1.x");
  expect([approved.review.state, refused.review.state]).toEqual(["approved", "changes_requested"]);
  expect(checked.check_run).toMatchObject({
    conclusion: "failure",
    head_sha: opened.pull_request.head.sha,
    app: { slug: "ci" },
  });
});

test.each([
  [
    'config: {teams: {a: {members: [Alice, "@bob"]}, b: null}}\ngithub_teams: {c: [carol]}',
    "alice bob carol",
  ],
  ['config: "teams:\\n  a: {members: bob, oops: 1}"', "bob"],
  ['config: "teams: [*"', ""],
  ["config: {teams: {a: {members: [bob]}}}\nwriters: [dave]", "dave"],
])("with %j the writers are %j", async (setting, writers) => {
  const { world } = await play(["alice opens issue: {title: T}"], setting);
  expect([...world.repo.roles.keys()].map(({ login }) => login).join(" ")).toBe(writers);
});

test.each([
  [["a says: hi"], "there is no current thread; open one first"],
  [[PR, "goto: 2"], "there is no thread #2"],
  [[PR, "goto: twiddle"], `no thread's title contains "twiddle"`],
  [[PR, "bob ticks: bob"], "#1 has no status comment"],
  [[PR, BOXES, "dave ticks: dave"], "the status comment has no box for dave"],
  [[PR, "a edits: {from: x, to: y}"], `no person's comment on #1 contains "x"`],
  [[PR, "a deletes: x"], 'no comment on #1 contains "x"'],
  [[PR, "a unlabels: bug"], "#1 does not have the label bug"],
  [[PR, `a labels: ${"x".repeat(51)}`], "name is too long (maximum is 50 characters)"],
  [["a opens issue: {title: T}", "a does: merge"], "#1 is not a pull request"],
])("%j cannot be played", async (steps, reason) => {
  const { messages } = await play([...steps, "expect: {issues: {never: 1}}"]);
  expect(messages).toEqual([`this step cannot be played: ${reason}`]);
});

test("a bot that answers itself fails the scenario rather than hang it", async () => {
  const { messages } = await play([PR, "a says: loop"]);
  expect(messages).toEqual(["the bot failed: It does not become idle at 2027-01-04 09:00 UTC."]);
});
