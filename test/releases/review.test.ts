import { expect, test } from "@jest/globals";
import { reviewSection } from "../../src/messages/issues/review.js";
import { BODY_LIMIT } from "../../src/messages/markdown.js";
import { agendaOf } from "../../src/rules/releases/agenda.js";
import { calendarOf } from "../../src/rules/releases/calendar.js";
import { mentionsIn } from "../../src/sandbox/visible.js";
import { configOf } from "../config/loading.js";

const day = Date.parse;

/** The review of Rust's 1.86.0 cycle. */
async function reviewOf(entries) {
  const config = await configOf("preset: rust");
  const calendar = calendarOf(config, day("2025-04-03"), () => []);
  const scope = { ...calendar.current, coveredUntil: calendar.current.previousStart };
  const numbered = entries.map((entry, index) => ({ number: 1001 + index, from: 0, ...entry }));
  return reviewSection({
    ...scope,
    agenda: agendaOf({ config, now: day("2025-04-03"), lookup: { releases: () => [] } }, scope, numbered),
  });
}

const ONE_OF_EACH = [
  {
    kind: "change",
    title: "Tracking issue for breaking change: stray_bounds",
    mergedAt: day("2025-01-15"),
    affected: 42,
    nominated: true,
  },
  { kind: "change", title: "loose_casts", mergedAt: day("2025-03-01") },
  { kind: "change", title: "gen_keyword", mergedAt: day("2024-01-01"), milestone: "edition 2027" },
  { kind: "feature", title: "Tracking issue for frob", done: 3, total: 5 },
  { kind: "deprecation", title: "Deprecate twiddle", items: ["twiddle"], mergedAt: day("2024-11-01") },
  { kind: "stalled", title: "Adopt a mascot", disposition: "merge", since: day("2025-02-01") },
  { kind: "decision", title: "Drop the logo", disposition: "close", from: day("2025-03-10") },
];

test("a review sorts its items into parts, and leaves out what belongs to other cycles", async () => {
  const others = [
    { kind: "deprecation", title: "Not yet due", items: ["a"], mergedAt: day("2025-01-01") },
    { kind: "decision", title: "Long ago", disposition: "merge", from: day("2025-02-19") },
  ];
  expect(await reviewOf([...ONE_OF_EACH, ...others])).toMatchInlineSnapshot(`
"This cycle began with 1.86.0 on 2025-04-03 and is due to end on **2025-05-15 00:00 UTC**. It has 7 items to look at.

## Breaking changes that are ripe (1)

Each is nominated, and will be decided this cycle.

- #1001 stray_bounds · 42 affected · **nominated**

## Breaking changes not yet ripe (1)

Nothing to do until their warnings have been released.

- #1002 loose_casts · waits for 1.87.0 (2025-05-15) · impact unknown

## Breaking changes held for a milestone (1)

These never ripen by cycle. Comment \`@bot nominate\` on one when its milestone nears.

- #1003 gen_keyword · for **edition 2027** · impact unknown

## Features ready to stabilize (1)

These have baked long enough. Comment \`@bot fcp merge\` on one to propose it.

- #1004 frob · 3 of 5 done

## Deprecations that are due (1)

Remove each one, as a breaking change, or decide to keep it.

- #1005 Deprecate twiddle · \`twiddle\`, deprecated in 1.84.0 (2025-01-09)

## Stalled proposals (1)

Each waits for reviews, or for a concern to be resolved.

- #1006 Adopt a mascot · proposal to merge · waiting since 2025-02-01

## Decided last cycle (1)

For the announcement and the release notes.

- #1007 Drop the logo · decided to close on 2025-03-10

<sub>I keep this list current until the next cycle starts. Decisions are made on the threads themselves.</sub>"
`);
});

const crowd = (length: number) =>
  Array.from({ length }, (_, index) => ({ ...ONE_OF_EACH[index % 7], title: "@mallory <!-- *".repeat(17) }));

test("500 long items fit in a body, which names those that it left out", async () => {
  const body = await reviewOf(crowd(500));
  expect(body.length).toBeLessThan(BODY_LIMIT - 5000);
  expect(body).toMatch(/and \d+ more, left out/);
  expect(new Set(body.match(/#\d{4}\b/g)).size).toBe(500);
  expect(mentionsIn(body)).toEqual([]);
  expect(body).not.toContain("<!--");
});

test("20,000 items fit too, and each is listed or counted", async () => {
  const body = await reviewOf(crowd(20_000));
  const counted = [...body.matchAll(/and (\d+) more, left out/g)].reduce(
    (sum, [, more]) => sum + Number(more),
    0,
  );
  expect(body.length).toBeLessThan(BODY_LIMIT - 5000);
  expect(body.match(/^- #/gm).length + counted).toBe(20_000);
});
