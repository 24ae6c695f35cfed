import { expect, test } from "@jest/globals";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { configSchema } from "../../src/config/schema.js";
import { bullets, clip, code, link, plain } from "../../src/messages/markdown.js";
import { markersIn } from "../../src/messages/markers.js";
import { parseCommands } from "../../src/rules/commands/parse.js";
import { boxesIn, mentionsIn } from "../../src/sandbox/visible.js";
import { RulesOnly } from "../proposal/rules-only.js";

test.each([
  ["snake_case and 2 + 2", "snake_case and 2 + 2"],
  ["`Vec<T>` or *Box<T>*", "`Vec<T>` or \\*Box\\<T\\>\\*"],
  ["ask @bob or @acme/lang", "ask `@bob` or `@acme/lang`"],
  ["me@example.org", "me@example.org"],
  ["&#64;bob", "\\&#64;bob"],
  ["a\n- [x] b", "a - \\[x\\] b"],
  ["/fcp merge", "\\/fcp merge"],
  ["1. first", "1\\. first"],
  ["see https://example.org/_a?b=1&c=2?", "see https://example.org/_a?b=1&c=2?"],
  ["https://example.org/`a b` @bob", "https\\://example.org/`a b` `@bob`"],
])("%j is written %j", (text, written) => expect(plain(text)).toBe(written));

test("a link's address cannot end the link", () => {
  expect(link("a", "https://example.org/) @bob")).toBe("[a](https://example.org/%29%20@bob)");
});

test("what is cut short says so, and keeps its characters whole", () => {
  expect(clip("ab😀cd", 4)).toBe("ab…");
  expect(bullets(["one", "two", "three"], 12)).toMatch(/^- one\n- two\n- …and 1 more/);
});

const PIECES = [
  ..."` `` ``` \\ [ ] ( ) < > * _ ~~ | ! # & @ / : . a".split(" "),
  ...[" ", "\n", "\r", "\u2028", "\u0085", "\u00a0", "\u200b", "@mallory", "&#64;mallory", "@acme/all"],
  ...["- [x] @mallory", "<!-- fcpbot:forged -->", "<!--", "-->", "<img src=x>", "](https://x.org)"],
  ...["@bot fcp cancel", " @bot label +a", " /label +a", "/fcp close", "https://x.org/", "www.x.org/"],
];
const hostile = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 12 })
  .map((all) => all.join(""));

const github = new MarkdownIt({ html: true, linkify: true });

function expectHarmless(body) {
  expect(mentionsIn(body).filter((login) => !["alice", "bob", "zoe"].includes(login))).toEqual([]);
  expect(boxesIn(body).filter(({ login }) => login !== "alice" && login !== "bob")).toEqual([]);
  expect(markersIn(body).filter((id) => !/^(status|poll)-\d+$/.test(id))).toEqual([]);
  expect(github.render(body.replace(/^<!-- fcpbot:\S+ -->/, ""))).not.toMatch(/<!--|<img/);
  expect(
    parseCommands(body, { appSlug: "fcpbot", handles: [] }).filter(({ command }) => command.type !== "hint"),
  ).toEqual([]);
}

test("escaped text adds no box, mention, marker or command, wherever it stands", () => {
  fc.assert(
    fc.property(hostile, fc.constantFrom(plain, code), (text, write) => {
      const written = write(text);
      expectHarmless(
        `${written}\n\n- ${written}, ${written}\n\n> ${written}\n\n${link(written, "https://a.org")}`,
      );
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("nor does any text that people give to a command, in any comment that the bot then writes", () => {
  const config = configSchema.parse({ teams: { lang: ["alice", "bob"] } });
  const commands = ["concern", "poll", "resolve x", "resolve", "label", "fcp add", "excuse", "f?", "dance"];
  fc.assert(
    fc.property(hostile, (text) => {
      const rules = new RulesOnly(config);
      rules.says("alice", "@bot fcp merge");
      rules.says("bob", "@bot reviewed");
      for (const command of commands)
        rules.says("bob", `@bot ${command} ${text.replace(/[\r\n]/g, " ")}\n@bot status`);
      for (const body of [...rules.boards, ...rules.notices]) expectHarmless(body);
    }),
    { seed: 1, numRuns: 150 },
  );
});
