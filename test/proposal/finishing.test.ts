import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { configSchema } from "../../src/config/schema.js";
import { DAY, HOUR } from "../../src/text/duration.js";
import { Model, QUORUMS, TEAMS } from "./model.js";
import { RulesOnly } from "./rules-only.js";

const { constant, constantFrom, oneof, tuple } = fc;
const often = (weight, arbitrary) => ({ weight, arbitrary });

const people = constantFrom("alice", "bob", "carol", "dave", "erin", "zoe");
const commands = oneof(
  often(3, constantFrom("merge lang", "merge libs", "merge lang libs")),
  often(6, constant("reviewed")),
  often(3, constantFrom("resolve a", "resolve b", "unhold")),
  often(2, constantFrom("concern a", "concern b", "hold", "unreviewed", "abstain", "cancel")),
  often(2, constantFrom("add lang", "add libs", "excuse bob", "excuse dave", "refresh")),
);
const steps = oneof(
  often(10, tuple(constant("says"), people, fc.array(commands, { minLength: 1, maxLength: 2 }))),
  often(
    3,
    people.chain((who) => tuple(constant("sets"), constant(who), oneof(constant(who), people), fc.boolean())),
  ),
  often(4, tuple(constant("wait"), constantFrom(HOUR, 4 * DAY, 10 * DAY - 1001, 10 * DAY))),
  often(1, tuple(constant("becomes"), constantFrom("open", "open", "closed"))),
);
const settings = fc.record({
  quorum: constantFrom(...Object.keys(QUORUMS)),
  count: constantFrom("per-team", "pooled"),
  clock: constantFrom("restart", "pause", "run"),
  resolve: constantFrom("author", "team"),
});

const PHASES = {
  "proposed-final-comment-period": "proposed",
  "final-comment-period": "running",
  "finished-final-comment-period": "finished",
};

test("a proposal finishes when the manual says: never without quorum, over a concern or hold, or early", () => {
  let finishes = 0;
  fc.assert(
    fc.property(settings, fc.array(steps, { minLength: 20, maxLength: 60, size: "max" }), (fcp, story) => {
      const rules = new RulesOnly(configSchema.parse({ teams: TEAMS, fcp: { ...fcp } }));
      const model = new Model({ ...fcp, length: 10 * DAY });
      model.now = rules.now;
      for (const [deed, ...details] of story) {
        const [who, lines] = details;
        model[deed](...details);
        if (deed === "says") rules.says(who, lines.map((line) => `@bot ${line}`).join("\n"));
        else rules[deed](...details);
        for (const side of [rules, model]) side.wait(1000);

        const shown = (rules.state?.thread.labels ?? []).flatMap((label) => PHASES[label] ?? []);
        expect(shown.join()).toBe(model.phase ?? "");
      }
      const finished = (rules.state?.proposals ?? []).filter(({ phase }) => phase === "finished");
      expect(finished.map(({ since }) => since)).toEqual(model.finishes);
      finishes += finished.length;
    }),
    { seed: 1, numRuns: 250 },
  );
  expect(finishes).toBeGreaterThan(50);
});
