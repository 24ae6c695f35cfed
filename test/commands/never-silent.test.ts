import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { parseCommands } from "../../src/rules/commands/parse.js";
import { COMMAND_GROUPS } from "../../src/rules/commands/table.js";
import { start } from "../faults/worlds.js";

const ARGUMENTS = {
  "+ADD -REMOVE": "+bug",
  "@USER": "@carol",
  DAYS: "7",
  DURATION: "2w",
  LINK: "#1",
  N: "3",
  NAME: "slow start",
  QUESTION: "Is it ready?",
  TEAM: "lang",
};

/** Every row of the table, so that a new command is covered without a change here. */
const COMMANDS = Object.values(COMMAND_GROUPS)
  .flat()
  .map(({ usage }) =>
    usage
      .replace(/ \[[^\]]*\]/g, "")
      .replace(/\+ADD -REMOVE|@?[A-Z][A-Z|@]*/g, (part) => ARGUMENTS[part] ?? "lang"),
  );

const pick = (...choices) => fc.constantFrom(...choices);
const ABOVE = [
  "",
  "Hello.\n",
  "> quoted\n\n",
  "> quoted\n",
  "```\ncode\n```\n",
  "On the forum, Zoe wrote:\n\n> hm\n\n",
];
const SENTENCE_STARTS = [
  "",
  "Not so fast. ",
  "Really? ",
  "Thanks! ",
  "One thing: ",
  "Fine, ",
  "- ",
  "2. ",
  "🎉 ",
];

const command = fc
  .tuple(pick("@bot ", "@FcpBot: ", "@rfcbot ", "@rustbot fcp ", "/fcp "), pick(...COMMANDS))
  .map(([handle, words]) => handle + (handle.endsWith("fcp ") ? words.replace(/^fcp /, "") : words));

const line = fc.oneof(
  fc.tuple(pick(...SENTENCE_STARTS), command, pick("", ".", "?", ". Thanks", ", as agreed", " for now")),
  fc.tuple(pick("LGTM ", "so let me ", "with `code` and "), command, pick("", ".", "!", "?", " 👍")),
);

const comment = fc
  .tuple(
    pick(...ABOVE),
    line,
    pick("", "\nBye", "\n\n> quoted", "\r\n\r\nOn 4 Jan 2027, Bob wrote:\r\n@bot help"),
  )
  .map((parts) => parts.flat().join(""));

const CONFIG = { handles: ["rfcbot", "rustbot"], teams: { lang: ["alice", "bob", "carol"] }, assign: {} };

test("a known command that starts a sentence or ends a line is read, at the first look too", () => {
  fc.assert(
    fc.property(comment, (body) => {
      expect(parseCommands(body, { ...CONFIG, appSlug: "fcpbot" })).not.toEqual([]);
      expect(parseCommands(body, { appSlug: "fcpbot" })).not.toEqual([]);
    }),
    { seed: 13, numRuns: 3000 },
  );
});

test("from a member, each such comment gets a 👍 or words", async () => {
  const { world, alice, bob, zoe } = await start({ config: CONFIG });
  const bodies = fc.sample(comment, { seed: 13, numRuns: process.env.LONG_TESTS ? 600 : 60 });
  let pull = null;
  for (const [index, body] of bodies.entries()) {
    if (index % 10 === 0) {
      pull = zoe.opensPr({ title: "Add frob", body: "" });
      if (index % 20 === 0) alice.says(pull, "@bot fcp merge");
      await world.settle();
    }
    const before = world.botComments(pull).length;
    const said = bob.says(pull, body);
    await world.settle();
    const answers = world.botComments(pull).length - before + said.reactions.length;
    expect({ body, answered: answers > 0 }).toEqual({ body, answered: true });
  }
});
