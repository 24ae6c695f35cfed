import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { parseCommands } from "../../src/rules/commands/parse.js";
import { COMMAND_GROUPS } from "../../src/rules/commands/table.js";

const ADDRESSING = { appSlug: "fcpbot", handles: ["rfcbot", "rustbot"], teams: { lang: {} } };
const parse = (body, config = {}) =>
  parseCommands(body, { ...ADDRESSING, ...config }).map(({ command }) => command);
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
    "@bot reviewed\nOn Mon, 4 Jan 2027, Bob wrote:\n@bot hold",
    "@bot reviewed. Should we add docs?",
    "@bot review 👍",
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
    "- > @bot label +a",
    "<blockquote>\n@bot hold\n</blockquote>",
    "text <!--\n@bot hold\n-->",
    "<!--\n\n@bot hold",
    "On Mon, 4 Jan 2027, Bob <\nbob@example.org> wrote:\n\n@bot hold",
    "On Mon, 4 Jan 2027 at 09:00, Bob\nExample wrote:\n\n@bot hold",
    "Perhaps @bot fcp merge is next.",
    "I think @bot reviewed this already",
    "You can say @bot concern if you disagree",
    "We might run @bot fcp merge first",
    "The @bot label command is handy",
    'She typed "@bot concern leak"',
    "Use @bot concern NAME to block.",
    "~~@bot reviewed~~",
    "The endpoint is /status",
    "Thanks. @bot dance",
    "Thanks. @rustbot review",
    "/hold cancel",
    "/merg",
    "r? @alice",
    ...["reviewer", "ready", "author", "claim", "reroll", "prioritize", "note"].map(
      (word) => `@rustbot ${word}`,
    ),
    ...["lgtm", "test", "rebase", "approve", "assign", "stats"].map((word) => `/${word}`),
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
    .flatMap((word) =>
      ["", "fcp ", "pr "].map(
        (fcp) => `@rfcbot ${fcp}${word} ${["cancel", "reviewed"].includes(type) ? "" : "x"}`,
      ),
    );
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
  ["@bot label +a. Nice find", "+a"],
  ['@bot label +"a b"! Nice find', "+a b"],
  ["@bot label +a @carol please look", "+a"],
  ["@bot label +a (as agreed)", "+a"],
])("%s changes %s", (body, expected) => {
  const changes = parse(body).flatMap(({ changes }) => changes.map(({ sign = "", name }) => sign + name));
  expect(changes.join("|")).toBe(expected);
});

test.each([
  ["@bot fcp mrege", { reason: "unknown-command", suggestion: "fcp merge" }],
  ["@bot fpc close", { reason: "unknown-command", suggestion: "fcp close" }],
  ["/fcp postpon", { reason: "unknown-command", suggestion: "fcp postpone" }],
  ["@bot not braeking", { reason: "unknown-command", suggestion: "not breaking" }],
  ["@bot fcp merge cancel", { reason: "unknown-command", suggestion: "fcp cancel" }],
  ["@bot breaking cancel", { reason: "unknown-command", suggestion: "not breaking" }],
  ["@bot notified cancel", { reason: "unknown-command" }],
  ["@bot good morning", { reason: "unknown-command", suggestion: undefined }],
  ["@bot concern ...", { reason: "malformed" }],
  ["@bot label", { reason: "malformed" }],
  ["@bot fcp add", { reason: "malformed" }],
  ["@bot fcp record close #1", { reason: "malformed" }],
  [`@bot concern ${"x".repeat(201)}`, { reason: "too-long", limit: 200 }],
  ["@bot hold\n".repeat(101), { reason: "too-many", limit: 100 }],
])("%#: what cannot be read is refused", (body, refusal) => expect(parse(body)).toMatchObject([{ refusal }]));

test.each([
  ["Not so fast. @bot concern leak", "mid-line", "concern leak"],
  ["Please @bot hold", "mid-line", "hold"],
  ["LGTM @rfcbot reviewed. Thanks", "mid-line", "reviewed"],
  ["Fine, but @bot hold until I have read it", "mid-line", "hold until I have read it"],
  ["so let us @bot fcp merge lang", "mid-line", "fcp merge lang"],
  ["- [x] @bot reviewed", "mid-line", "reviewed"],
  ["1. /fcp merge", "mid-line", "fcp merge"],
  ["<b>@bot reviewed</b>", "mid-line", "reviewed"],
  ["@bot cancel my review", "sentence", "unreviewed"],
  ["@bot cancel hold", "sentence", "unhold"],
  ["**@bot reviewed**", "mid-line", "reviewed"],
  ["Fine (so @bot reviewed)", "mid-line", "reviewed"],
  ["> the quote goes on\n@bot hold", "under-quote", "hold"],
  ["> quoted\nNo.\n@bot label +a", "under-quote", "label +a"],
  ["On Mon, 4 Jan 2027, Bob wrote:\n> Ready?\n\n@bot hold", "below-mail", "hold"],
  ["@bot reviewed?", "question", "reviewed"],
  ["@bot reviewed, right?!", "question", "reviewed"],
  ["@bot fcp merge lang? I am not sure", "question", "fcp merge"],
  ["@bot cancelled my tick?", "question", "fcp cancel"],
  ["@bot concerns about this?", "question", "concern NAME"],
  ["@bot review is still to come", "sentence", "reviewed"],
  ["@bot fcp cancelled by mistake, sorry", "sentence", "fcp cancel"],
  ["@bot merged. Thanks all", "sentence", "fcp merge"],
  ["@bot closes this too early", "sentence", "fcp close"],
  ["@bot concerning the docs, I will look later", "sentence", "concern NAME"],
  ["@bot asked me to review", "sentence", "poll QUESTION"],
  ["@bot hold cancel safety is unclear", "sentence", "unhold"],
  ["@rfcbot reviewd", "near-miss", "reviewed"],
  ["@rfcbot mrege", "near-miss", "fcp merge"],
  ["@rustbot lable +a", "near-miss", "label +ADD -REMOVE"],
  ["/concren leak", "near-miss", "concern NAME"],
])("%j gets a hint", (body, why, meant) => expect(parse(body)).toEqual([{ type: "hint", why, meant }]));

test.each([
  ["@bot hold cancel", { type: "unhold" }],
  ["@bot hold cancel, thanks", { type: "unhold" }],
  ["@rfcbot reviewed cancel", { type: "unreviewed" }],
  ["@bot abstain cancel", { type: "unreviewed" }],
  ["@bot second cancel", { type: "unreviewed" }],
  ["@bot answered cancel", { type: "unanswered" }],
  ["@bot answered 2", { type: "answered", poll: 2 }],
  ["@bot concern is this sound?", { type: "concern", name: "is this sound?" }],
  ["@bot concern cancel safety", { type: "concern", name: "cancel safety" }],
  ["@bot asks is it ready?", { type: "poll", text: "is it ready?" }],
  ["@bot f? @carol what do you think?", { type: "feedback", logins: ["carol"] }],
  ["@bot hold — is this safe?", { type: "hold" }],
  ["@bot status?", { type: "status" }],
])("%s is read as meant", (body, command) => expect(parse(body)).toEqual([command]));

test("hints do not count towards the limit on commands", () =>
  expect(types(`${"Well, @bot status\n".repeat(200)}@bot hold`)).toEqual(["hold", "hint"]));

test("in a workflow, which has no App's name, the bot answers to its own", () =>
  expect(parse("@fcpbot hold", { appSlug: "github-actions" })).toEqual([{ type: "hold" }]));

describe("a label alias", () => {
  const aliases = { ready: ["+a"], review: ["+a"], "needs info": ["+b"] };
  const label = (name) => [{ type: "label", changes: [{ name }] }];
  test.each([
    ["@bot Ready.", false, label("Ready")],
    ["@bot needs info, thanks", false, label("needs info")],
    ["@bot review", true, [{ type: "reviewed" }]],
    ["@bot raedy", false, [{ refusal: { suggestion: "ready" } }]],
    ["@rustbot ready", false, []],
    ["@rustbot ready", true, label("ready")],
    ["@rustbot review", true, label("review")],
    ["@rustbot ready?", true, [{ why: "question", meant: "ready" }]],
    ["@rustbot ready for review", true, [{ why: "sentence", meant: "ready" }]],
    ["Fixed. @rustbot ready", true, [{ why: "mid-line", meant: "ready" }]],
  ])("in %j, with shortcuts %s", (body, shortcuts, expected) => {
    expect(parse(body, { labels: { aliases, shortcuts } })).toMatchObject(expected);
    expect(parseCommands(body, { appSlug: "fcpbot" })).not.toEqual([]);
  });
});

describe("an e-mail's tail", () => {
  test.each([
    "On Monday, January 4th, 2027 at 9:00 AM, Carol ***@***.***> wrote:",
    "On 1/4/27 09:00, Carol wrote:",
    "On 2027-01-04, Carol wrote:",
    "---- On Mon, 04 Jan 2027 09:00:00 +0000 Carol <carol@example.org> wrote ----",
    "Carol <carol@example.org> writes:",
    "Le 4 janv. 2027 à 09:00, Carol <carol@example.org> a\nécrit :",
    "Am 04.01.27 um 09:00 schrieb Carol:",
    "Carol ***@***.***> schrieb am Mo., 4. Jan. 2027,\n09:00:",
    "El lun, 4 ene 2027 a las 9:00, Carol (<carol@example.org>) escribió:",
    "Op 4 jan. 2027 heeft Carol het volgende geschreven:",
    "пн, 4 янв. 2027 г. в 09:00, Carol <carol@example.org>:",
    "2027年1月4日(月) 9:00 Carol <carol@example.org>:",
    "在 2027年1月4日，Carol 写道：",
    "2027년 1월 4일 (월) 오전 9:00, Carol님이 작성:",
    "________________________________\nFrom: Carol ***@***.***>\nSent: Monday, January 4, 2027 9:00 AM\nTo: acme",
    "-----Original Message-----\nFrom: Carol\nSent: 04 January 2027 09:00\nSubject: Re: frob",
    "**Von:** Carol <carol@example.org>\n**Gesendet:** Montag",
    "De : Carol <carol@example.org>\n\nEnvoyé : lundi 4 janvier 2027",
    "发件人：Carol <carol@example.org>\n发送时间：2027年1月4日",
    "Saatja: Carol <carol@example.org>\nSaadetud: 4. jaanuar 2027\nAdressaat: acme\nTeema: frob",
  ])("starts at %j", (header) =>
    expect(types(`@bot hold\n\n${header}\n\n@bot reviewed\nSo, @bot abstain`)).toEqual(["hold"]),
  );

  test.each([
    "On the forum, Zoe wrote:",
    "On Monday, Bob wrote:",
    "On #1234, @zoe wrote:",
    "On 1.2.30 it broke, as Zoe wrote:",
    "On the 2024 edition, Zoe wrote:",
    "Notes from the meeting on 2027-01-04 at 09:00:",
    "It broke on 2027-01-04.\nAs Zoe wrote:",
    "Ask carol@example.org about this:",
    "From: 2027-01-04\nTo: 2027-02-04",
    "From: the old parser\nTo: the new one",
    "```\nFrom: Carol <carol@example.org>\nDate: 4 Jan 2027\n```",
  ])("does not start at %j", (text) => expect(types(`${text}\n\n@bot hold`)).toEqual(["hold"]));
});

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
