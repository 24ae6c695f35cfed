import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { faultsOf, loadFiles, OWN } from "./loading.js";

const LONG = "x".repeat(51);
const BOMB = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`).join(
  "\n",
);

test.each([
  [
    "teams:\n  lang:\n    membres: [alice]",
    3,
    /Unknown key "membres" in teams.lang/,
    /Did you mean "members"/,
  ],
  ["fcp:\nlength: 5d", 2, /Unknown key "length"/, /belongs under fcp/],
  ["teams:\n\tlang: {}", 2, /tab/, /spaces/],
  ["teams:\n  a:\n    members:\n      - @alice", 4, /starts with @/, /"@alice"/],
  ["labels:\n  anyone: [A-*, !A-secret]", 2, /starts with !/, /"!A-secret"/],
  ["labels:\n  anyone: *-bug", 2, /alias/, /quotes/],
  ["fcp: {}\ncheck: {}\nfcp: {}", 3, /Duplicate key "fcp".*line 1/, /Merge/],
  ["teams:\n  lang: {}\n  Lang: {}", 3, /Duplicate key "Lang"/, /Merge/],
  ["teams:\n  __proto__: {}", 2, /plain name/, /quotes/],
  ["fcp: {}\n---\ncheck: {}", 2, /more than one/, /---/],
  ["fcp: {}\n<<<<<<< ours\ncheck: {}", 2, /conflict/, /Resolve/],
  ["```yaml\nfcp: {}\n```", 1, /code fence/, /Remove/],
  ["- fcp", 1, /must be a mapping/, /teams/],
  ["preset: rsut", 1, /"rsut"/, /"rust"/],
  ["fcp:\n  length: 10", 2, /not a duration/, /10d/],
  ["fcp:\n  length: [1d]", 2, /single value/, /./],
  ["fcp:\n  quorum: 150%", 2, /not a quorum/, /100%/],
  ["fcp:\n  quorum: 0", 2, /not a quorum/, /from 1/],
  ["fcp:\n  remind: 0d", 2, /zero/, /6w/],
  ["releases:\n  every: 0w", 2, /zero/, /6w/],
  ["releases:\n  anchor: {version: 1.0.0}", 2, /date is missing/, /"date"/],
  ["releases:\n  anchor:\n    version: 1\n    date: 2027-02-30", 4, /not a date/, /year, month and day/],
  ["teams:\n  a:\n    - alice\n    - acme/core", 4, /not a GitHub login/, /github:/],
  ["teams: {lang: {}}\nfeatures:\n  teams:\n    - lang\n    - lnag", 5, /Unknown team "lnag"/, /"lang"/],
  ["preset: rust\nmcp: {team: nobody}", 2, /Unknown team/, /Define it/],
  [`labels:\n  auto:\n    ${LONG}: {on: new_pr}`, 3, /50 characters/, /Shorten/],
  [`teams:\n  ${LONG}: {}`, 2, /50 characters/, /label/],
  ['labels:\n  anyone: ["*a*a*a*a*a*b"]', 2, /stall/, /simpler/],
  ['labels:\n  auto:\n    a: {files: ["[z-a]*"]}', 3, /not a valid pattern/, /brackets/],
  ['labels:\n  auto:\n    a: {files: ["!docs/"]}', 3, /only excludes/, /\*\*/],
  ["mcp:\n  tracking:\n    repo: other/widgets", 3, /another owner/, /acme/],
  ["breaking:\n  template: ../secret.md", 2, /not a file in the repository/, /root/],
  ['mcp:\n  tracking:\n    title: "{{titel}}"', 3, /not a template field/, /"title"/],
  ['mcp:\n  tracking:\n    body: "{{#name}}"', 3, /malformed/, /Close/],
])("%j is a fault on line %d", async (text, line, cause, suggestion) => {
  expect(await faultsOf(text)).toEqual([
    {
      file: ".github/fcpbot.yml",
      line,
      message: expect.stringMatching(cause),
      suggestion: expect.stringMatching(suggestion),
    },
  ]);
});

test.each([
  ["a file over 256 KB", `# ${"x".repeat(256 * 1024)}`, /too large/],
  ["an alias bomb", `a0: &a0 x\n${BOMB}`, /aliases expand/],
  ["a value that contains itself", "teams: &t {a: *t}", /no such anchor/],
  ["a template padded to stall its parser", `mcp: {tracking: {body: "{{a${" ".repeat(20_000)}"}}`, /blanks/],
  ["deep nesting", "[".repeat(50_000), /nested too deeply/],
])("%s is refused", async (_, text, cause) => {
  expect(await faultsOf(text)).toMatchObject([{ message: expect.stringMatching(cause) }]);
});

test("another code page is a fault in a value, but not in a comment", async () => {
  const gbk = (text: string) => Buffer.from(text.replace("?", "\xc4\xbf\xb1\xea"), "latin1");
  expect(await faultsOf(gbk("goals:\n  label: ?"))).toMatchObject([
    { line: 2, suggestion: "Save it as UTF-8." },
  ]);
  expect(await faultsOf(gbk("goals: # ?"))).toEqual([]);
});

test("faults come together, in the file's order, and at most 50", async () => {
  const faults = await faultsOf("check: {no_merges: maybe}\nfcp: {clock: x}\nhandels: a");
  expect(faults.map(({ line }) => line)).toEqual([1, 2, 3]);
  expect(await faultsOf(Array.from({ length: 99 }, (_, n) => `key${n}: 1`).join("\n"))).toHaveLength(50);
});

test("any text gives a config or a fault, never both and never an exception", async () => {
  const pieces = [
    "teams:",
    "fcp:",
    "labels:",
    "auto:",
    "mcp:",
    "constructor:",
    "_extends:",
    "<<:",
    "a",
    "1",
    "~",
  ];
  const unit = fc.constantFrom(...pieces, ..." \n[]{},-?", "\n  ", "&a ", "*a ", '""', "!!set ");
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 14 }), async (text) => {
      const { config, faults } = await loadFiles({ [OWN]: text });
      expect(config === undefined).toBe(faults.length > 0);
    }),
    { seed: 1, numRuns: 1500 },
  );
});
