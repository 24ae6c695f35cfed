import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { parseCommands } from "../../src/rules/commands/parse.js";
import { COMMAND_GROUPS } from "../../src/rules/commands/table.js";

const parse = (body) =>
  parseCommands(body, { appSlug: "fcpbot", handles: ["rfcbot", "rustbot"] }).map(({ command }) => command);
const types = (body) => parse(body).map(({ type }) => type);

describe("a command is read", () => {
  test.each([
    "@bot reviewed",
    "@FcpBot[bot] REVIEWED.",
    "@rfcbot: fcp reviewed!",
    "@rustbot : pr reviewed",
    "@bot:reviewed",
    "/reviewed",
    "/fcp review",
    " \u00a0 @bot\u00a0reviewed",
    "@bot reviewed, with nits",
    "@bot reviewed(with nits)",
    "@bot reviewed👍",
    "Good.\r\n@bot reviewed\r\nThanks.",
    "Good.\r@bot reviewed",
    "Good.\n    @bot reviewed",
    "> quoted\n\n@bot reviewed",
    "> quoted\n>\n@bot reviewed",
    "> ```\n> code\n> ```\n@bot reviewed",
    "> # Heading\n@bot reviewed",
    "> quoted\n```\n> code\n```\n@bot reviewed",
    "- item\n  > quoted\n\n@bot reviewed",
    `${"- ".repeat(12)}deep\n\n@bot reviewed`,
    `${">".repeat(500)} deep\n\n@bot reviewed`,
    "a stray `\n\n@bot reviewed `",
    "`<!--`\n@bot reviewed\n`-->`",
    "<!-- hint --> @bot reviewed",
    "<details>\n\n@bot reviewed\n\n</details>",
    "@bot reviewed\n---",
    "@bot reviewed\n\nOn Monday, Bob wrote:\n@bot hold",
    "On balance I agree.\n@bot reviewed",
  ])("in %j", (body) => expect(types(body)).toEqual(["reviewed"]));
});

describe("nothing is read", () => {
  test.each([
    "```\n@bot hold\n```",
    "~~~text\n@bot hold",
    "````\n```\n@bot hold\n```\n````",
    "- item\n  ```\n  @bot hold\n  ```",
    "    @bot hold",
    "\t@bot hold",
    "`one\n@bot hold`",
    "Try ``@bot label +a`` there",
    "<pre>\n\n@bot hold\n\n</pre>",
    "> @bot hold",
    "> Thanks @bot label +a",
    "> the quote goes on\n@bot hold",
    "- > @bot label +a",
    "<blockquote>\n@bot hold\n</blockquote>",
    "text <!--\n@bot hold\n-->",
    "<!--\n\n@bot hold",
    "On Mon, 4 Jan 2027, Bob <\nbob@example.org> wrote:\n\n@bot hold",
    "On Mon, 4 Jan 2027 at 09:00, Bob\nExample wrote:\n\n@bot hold",
    "Please @bot hold",
    "@bots hold",
    "@bot/team hold",
    "@bot's reply was odd",
    "me@bot label +a",
    "@other hold",
    "/retest",
    "/status.html",
    "/help/me",
    "the /label command",
    "@rfcbot dance",
    ...["merge", "close", "postpone", "cancel", "review", "hold", "unhold", "merged", "closes"].flatMap(
      (word) => [`/${word}`, `@rustbot ${word}`],
    ),
  ])("in %j", (body) => expect(parse(body)).toEqual([]));
});

test.each([
  [
    "propose",
    "merge merged merging merges close closed closing closes postpone postponed postponing postpones",
  ],
  ["cancel", "cancel canceled cancelled canceling cancels"],
  ["reviewed", "review reviewed reviewing reviews"],
  ["concern", "concern concerned concerning concerns"],
  ["resolve", "resolve resolved resolving resolves"],
  ["poll", "poll polled polling polls ask asked asking asks query queried querying queries"],
  [
    "poll",
    "inquire inquired inquiring inquires quiz quizzed quizzing quizzes survey surveyed surveying surveys",
  ],
  ["second", "second seconded"],
])("%s is also spelt %s", (type, spellings) => {
  const lines = spellings
    .split(" ")
    .flatMap((word) => ["", "fcp ", "pr "].map((fcp) => `@rfcbot ${fcp}${word} x`));
  expect(types(lines.join("\n"))).toEqual(lines.map(() => type));
});

test.each([
  [
    "fcp merge lang,T-libs and @acme/docs.",
    { disposition: "merge", teams: ["lang", "T-libs", "@acme/docs"] },
  ],
  ["fcp close [lang, libs]", { disposition: "close", teams: ["lang", "libs"] }],
  ["fcp merge. It is ready", { teams: [] }],
  ["concern `Vec<T>` is slow", { name: "`Vec<T>` is slow" }],
  ["concern: `naming`.", { name: "naming" }],
  ["concern naming <!-- private -->", { name: "naming" }],
  ["concern ask @carol labels are wrong", { name: "ask @carol labels are wrong" }],
  ["f? @carol @Carol, @dave. Thanks @erin", { logins: ["carol", "dave"] }],
  ["f?@carol", { logins: ["carol"] }],
  ["fcp record merge <https://example.org/a>, lang", { link: "https://example.org/a", teams: ["lang"] }],
  ["fcp record merge acme/rfcs#12. Long ago", { link: "acme/rfcs#12", teams: [] }],
])("%s has its arguments", (text, command) => expect(parse(`@bot ${text}`)).toMatchObject([command]));

test.each([
  ["@bot label +a -b c", "+a|-b|c"],
  ["@bot labels: +a, -b and c.", "+a|-b|c"],
  ["@bot modify labels to +a", "+a"],
  ["@bot modify labels to:+a", "+a"],
  ["@bot label to-announce", "to-announce"],
  ["@bot label+a", "+a"],
  ["@bot label + a - b", "+a|-b"],
  ['@bot label +"good first issue" "-a, b; c" “d e”', "+good first issue|-a, b; c|d e"],
  ["@bot label +v2.0 +C++ +kind:bug +and", "+v2.0|+C++|+kind:bug|+and"],
  ["@bot label +a; and that is all", "+a"],
  ["Thanks! @rustbot label +a @bot label -b", "+a|-b"],
  ["Thanks! /label +a", "+a"],
])("%s changes %s", (body, expected) => {
  const changes = parse(body).flatMap(({ changes }) => changes.map(({ sign = "", name }) => sign + name));
  expect(changes.join("|")).toBe(expected);
});

test.each([
  ["@bot fcp mrege", { reason: "unknown-command", suggestion: "fcp merge" }],
  ["@bot fpc close", { reason: "unknown-command", suggestion: "fcp close" }],
  ["/fcp postpon", { reason: "unknown-command", suggestion: "fcp postpone" }],
  ["@bot reviewed?", { reason: "unknown-command", suggestion: "reviewed" }],
  ["@bot good morning", { reason: "unknown-command", suggestion: undefined }],
  ["@bot concern ...", { reason: "malformed" }],
  ["@bot label", { reason: "malformed" }],
  ["@bot fcp add", { reason: "malformed" }],
  ["@bot fcp record close #1", { reason: "malformed" }],
  [`@bot concern ${"x".repeat(201)}`, { reason: "too-long", limit: 200 }],
  ["@bot hold\n".repeat(101), { reason: "too-many", limit: 100 }],
])("%#: what cannot be read is refused", (body, refusal) => expect(parse(body)).toMatchObject([{ refusal }]));

const SPELLINGS = Object.values(COMMAND_GROUPS).flatMap((specs) =>
  specs.flatMap(({ spellings }) => spellings),
);
const SYNTAX = [
  "\n",
  "\r\n",
  "\n\n",
  " ",
  "    ",
  "> ",
  "- ",
  "# ",
  "`",
  "```",
  "<!--",
  "-->",
  "<pre>",
  '"',
  "\\",
  "+",
  ";",
];
const comments = fc
  .array(
    fc.oneof(
      fc.constantFrom(...SYNTAX, "fcp ", "On 1 ", "wrote:", "\0", "\ud800"),
      fc.constantFrom(...SPELLINGS).map((word) => `\n@bot ${word} `),
      fc.string({ unit: "binary" }),
    ),
    { maxLength: 30 },
  )
  .map((pieces) => pieces.join(""));

test("the parser never throws, and reads nothing once the comment is quoted or indented", () => {
  fc.assert(
    fc.property(comments, fc.constantFrom("> ", "    "), (body, margin) => {
      parse(body);
      const lines = body.split(/\r\n?|\n/).map((line) => margin + line);
      expect(parse(lines.join("\n"))).toEqual([]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
