import { expect, test } from "@jest/globals";
import { formatFault } from "../../src/config/fault.js";
import { parseScenario } from "../../src/sandbox/scenario/read.js";

const read = (content) => parseScenario(Buffer.from(content), "s.yml");

const CLEAN = `name: Café
steps:
  - zoe opens issue: {title: 2027, labels: bug}
  - zoe says: |
      one\u00a0two
      three
  - offline:
      - wait: 10 days
`;

test("a scenario is read with its lines", () => {
  expect(read(CLEAN)).toEqual({
    file: "s.yml",
    name: "Café",
    steps: [
      { line: 3, who: "zoe", verb: "opens issue", value: { title: "2027", body: "", labels: ["bug"] } },
      { line: 4, who: "zoe", verb: "says", value: "one\u00a0two\nthree\n" },
      { line: 7, verb: "offline", steps: [{ line: 8, verb: "wait", value: 864_000_000 }] },
    ],
  });
});

test.each([
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(CLEAN, "latin1")],
])("%s changes nothing", (_, content) => {
  expect(read(content)).toEqual(read(CLEAN));
});

test.each([
  ["", "1: The file must be a mapping, not nothing."],
  ["name: x", '1: "steps" is missing.'],
  ["steps: []\nwriter: [a]", '2: Unknown key "writer". Did you mean "writers"?'],
  [
    "steps: []\nstart: 2027-02-30",
    '2: "start" must be a time such as 2027-01-04T09:00:00Z; it is "2027-02-30".',
  ],
  ["steps:\n\t- wait: 1d", "2: This line is indented with a tab, which YAML forbids. Use spaces."],
  ["steps:\n- a says: @bot help", "2: A value that starts with @ must be in quotes."],
  ["steps:\n- a says: {fcp: merge}", '2: "a says" must be text, not a mapping.'],
  ["steps:\n- a syas: hi", '2: Unknown step "a syas". Did you mean "a says"?'],
  ["steps:\n- says: hi", '2: Unknown step "says". Say who does it: "alice says".'],
  ["steps:\n- constructor: 1", '2: Unknown step "constructor".'],
  ["steps:\n- a/b says: hi", '2: "a/b" is not a GitHub login.'],
  ["steps:\n- wait: 1d\n  restart: true", '3: A step is one "key: value", but this has "restart" too.'],
  ["steps:\n- restart", '2: A step is one "key: value", but this has "restart".'],
  ["steps:\n- wait: 10", '2: "wait" must be a duration such as 30s, 36h, 10d or 6w; it is "10".'],
  [
    "steps:\n- a does: mrege",
    '2: "a does" must be close or reopen or merge or ready or draft or approve or request-changes, not "mrege".',
  ],
  [
    "steps:\n- a opens issue: {title: T, draft: true}",
    '2: Unknown key "draft" in "a opens issue". The keys here',
  ],
  ["steps:\n- a pushes: {a.rs: '@@ -1 +1 @@'}", '2: "a.rs" must be diff lines'],
  ["steps:\n- fail: {on: comment}", '2: "status" is missing.'],
  [
    "steps:\n- together:\n  - expect:\n      lables: [a]",
    '4: Unknown key "lables" in "expect". Did you mean "labels"?',
  ],
  ["steps:\n- expect: {new_comments: many}", '2: "new_comments" must be a whole number, not "many".'],
  ["steps: &all\n- offline: *all", "2: The steps are nested too deeply."],
])("%j is malformed", (content, message) => {
  expect(read(content).map(formatFault)).toEqual([expect.stringContaining(`s.yml:${message}`)]);
});

test.each(["2027-01-04 09:00", "2027-01-04 09:00 UTC", "2027-01-04T11:00:00+0200", "2027-01-04T04:00-05:00"])(
  "the start may be written %s",
  (start) => {
    expect(read(`start: ${start}\nsteps: []`).start).toBe(Date.UTC(2027, 0, 4, 9));
  },
);

test("a number in quotes is a number", () => {
  expect(read('steps: [expect: {new_comments: "2"}]').steps[0].value).toEqual({ new_comments: 2 });
});

test("a no-break space that breaks the YAML is named", () => {
  expect(read("name:\u00a0x\nsteps: []")[0].suggestion).toMatch(/no-break space/);
});

test("an alias bomb is refused", () => {
  const levels = Array.from(
    { length: 9 },
    (_, n) => `  l${n + 1}: &l${n + 1} [${Array(9).fill(`*l${n}`)}]\n`,
  );
  expect(read(`config:\n  l0: &l0 [x]\n${levels.join("")}steps: []`)[0].message).toMatch(/aliases/);
});
