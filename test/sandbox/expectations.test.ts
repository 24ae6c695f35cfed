import { describe, expect, test } from "@jest/globals";
import { playScenario } from "../../src/sandbox/scenario/play.js";
import { parseScenario } from "../../src/sandbox/scenario/read.js";
import { mentionsIn, shows } from "../../src/sandbox/visible.js";
import { parrot } from "./parrot.js";

const STORY = `steps:
  - zoe opens issue: {title: Tracking, labels: [bug]}
  - zoe opens pr: {title: Add frob, body: "Adds *frob*. <!-- secret -->", labels: [bug, T-lang], assignees: [bob]}
  - alice says: "say <!-- marker -->\\nMerge frob\\\\_nicate?\\n- [x] @alice\\n- [ ] @bob\\n\\nNot \`@carol\`."
  - alice says: check action_required
`;

async function complaints(...expectations) {
  const text = STORY + expectations.map((expectation) => `  - expect: {${expectation}}\n`).join("");
  const { failures } = await playScenario(parseScenario(Buffer.from(text), "story.yml"), parrot());
  return failures.map(({ line, message }) => `${line}: ${message}`);
}

describe("each expectation", () => {
  test.each([
    ["labels: [T-lang]", "labels: [t-lang]", "labels: missing t-lang; the thread has bug, T-lang"],
    ["no_labels: [frozen]", "no_labels: [frozen, BUG]", "no_labels: the thread has bug"],
    ["ticked: [Alice]", "ticked: [alice, bob]", "ticked: expected alice, bob, but found alice"],
    ["unticked: bob", "unticked: []", "unticked: expected none, but found bob"],
    ["status: [FROB_nicate]", "status: [marker]", 'status: the status comment does not contain "marker"'],
    ["new_comments: 1", "new_comments: 0", "new_comments: expected 0, but found 1"],
    ["said: [merge, '@carol']", "said: [close]", `said: no new comment of the bot's contains "close"`],
    [
      "mentions: ['@bob']",
      "mentions: [carol]",
      "mentions: the bot did not mention carol; it mentioned alice, bob",
    ],
    ["no_mentions: [carol, bo]", "no_mentions: [BOB]", "no_mentions: the bot mentioned BOB"],
    [
      "not_said: [close, marker]",
      "not_said: [close, MERGE]",
      `not_said: a new comment of the bot's contains "MERGE"`,
    ],
    ["no_body: [secret]", "no_body: [frob]", 'no_body: the opening post contains "frob"'],
    ["assignees: [Bob]", "assignees: []", "assignees: expected none, but found bob"],
    [
      "check_says: [as told]",
      "check_says: [exempt]",
      `check_says: the check's summary does not contain "exempt"`,
    ],
    ["open: true", "open: false", "open: the thread is open"],
    ["body: ['*Frob*']", "body: [secret]", 'body: the opening post does not contain "secret"'],
    ["check: blocked", "check: pass", "check: expected pass, but found blocked"],
    ["issues: {bug: 1, T-lang: 0}", "issues: {bug: 2}", "issues: expected 2 with bug, but found 1"],
    [
      "writes_at_most: 2",
      "writes_at_most: 1",
      "writes_at_most: expected at most 1, but the bot sent 2: " +
        "POST /repos/acme/widgets/issues/2/comments, POST /repos/acme/widgets/check-runs",
    ],
  ])("%s holds and %s fails", async (holds, fails, complaint) => {
    expect(await complaints(holds)).toEqual([]);
    expect(await complaints(fails)).toEqual([`6: on #2, ${complaint}`]);
  });
});

test("an expect makes comments and writes old, and a failed one does not end the story", async () => {
  expect(await complaints("open: false", "new_comments: 0, writes_at_most: 0, said: [merge]")).toEqual([
    "6: on #2, open: the thread is open",
    '7: on #2, said: the bot posted nothing new, so not "merge"',
  ]);
});

test.each([
  ["a @b, \\@c and (@D).", ["b", "c", "D"]],
  ["@acme/lang", ["acme/lang"]],
  ["me@example.com https://example.com/@a [@b](https://example.com)", []],
  ["`@a` ``x ` @b`` <code>@c</code> <!-- @d -->\n\n    @e\n\n```\n@f\n```", []],
  ["@\u200ba", []],
  ["> @a\n\n<details><summary>@b</summary></details>", ["a", "b"]],
])("the mentions in %j are %j", (body, names) => {
  expect(mentionsIn(body)).toEqual(names);
});

test("only fifty mentions notify", () => {
  expect(mentionsIn(Array.from({ length: 60 }, (_, index) => `@u${index}`).join(" "))).toHaveLength(50);
});

test.each([
  ["a<!-- b -->c", "ac", true],
  ["`<!-- b -->`", "b", true],
  ["\\<!-- b -->", "<!-- b", true],
  ["a ` b\n\n<!-- c --> `", "c", false],
  ["Vec&lt;T&gt;", "vec<t>", true],
  ["a\\\\\\*b", "a\\*b", true],
])("%j shows %j: %s", (body, text, shown) => {
  expect(shows(body, text)).toBe(shown);
});
