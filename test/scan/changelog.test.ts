import { expect, test } from "@jest/globals";
import { countBreakingEntries, isChangelog } from "../../src/scan/changelog.js";
import { patchBetween } from "../../src/scan/index.js";

function addsEntry(patch, newVersion?) {
  const count = countBreakingEntries(patch, newVersion);
  return count === undefined ? undefined : count > 0;
}

const OLD = "- One.\n- Two.\n- Three.\n- Four.\n";

/** `+` and `-` before a line's text, as in `+|- New.`, mark what changes. */
function verdicts(marked) {
  const side = (other) =>
    marked
      .split("\n")
      .filter((line) => !line.startsWith(`${other}|`))
      .map((line) => line.replace(/^[-+]\|/, ""))
      .join("\n");
  const patch = patchBetween(side("+"), side("-"));
  return { fromPatch: addsEntry(patch), fromFile: addsEntry(patch, side("-")) };
}

test.each([
  ["a new section", "+|### Breaking changes\n+|\n+|- No lid.", true],
  ["far below its headings", `# Log\n## [Unreleased]\n### ⚠ BREAKING\n${OLD}+|- No lid.\n## 1.0.0`, true],
  ["a version to come", "## 2.0.0 (unreleased)\n**Breaking changes**\n+|* No lid.", true],
  ["underlined headings", "Unreleased\n==========\nBreaking\n--------\n+|No lid.", true],
  ["under a subheading", `## Next\n### Breaking\n${OLD}#### Hob\n+|- No lid.`, true],
  ["in place of a placeholder", "## Unreleased\n### Breaking\n-|- None\n+|- No lid.", true],
  ["a release's own notes", "# Log\n+|## [2.0.0] - 2027-01-02\n+|### Breaking\n+|- No lid.", false],
  ["a package's release", "# Log\n+|## @acme/hob@2.0.0\n+|### Breaking\n+|- No lid.", false],
  ["cutting a release", "## Unreleased\n+|## v2.0.0\n### Breaking\n- No lid.", false],
  ["an old release", `## Unreleased\n## 1.0.0\n### Breaking\n${OLD}+|- No lid.`, false],
  ["another heading", `## Unreleased\n### Breaking\n- A.\n### Fixed\n${OLD}+|- The lid.`, false],
  ["non-breaking changes", "## Unreleased\n### Non-breaking changes\n+|- A lid.", false],
  ["a reworded entry", "## Unreleased\n### Breaking\n-|- No lod.\n+|- No lid,\n+|  ever.", false],
  ["an empty template", "+|## Unreleased\n+|### Breaking\n+|\n+|- _None_\n+|### Added\n+|-", false],
  ["a heading in an example", "## Unreleased\n+|```sh\n+|# Breaking\n+|- a\n+|```", false],
])("%s", (_, marked, expected) => {
  const { fromPatch, fromFile } = verdicts(marked);
  expect(fromFile).toBe(expected);
  expect(fromPatch ?? expected).toBe(expected);
});

test("the file is needed only when the patch hides the headings", () => {
  expect(verdicts(`## Unreleased\n${OLD}### Fixed\n+|- A.`).fromPatch).toBe(false);
  expect(verdicts(`## Unreleased\n### Fixed\n${OLD}+|- A.`).fromPatch).toBeUndefined();
});

test("changelogs are known by name", () => {
  const yes = ["CHANGELOG.md", "crates/hob/CHANGES.rst", "History.md", "NEWS"];
  expect([...yes, "changelog.ts", "docs/a.md", "vendor/a/CHANGELOG.md"].filter(isChangelog)).toEqual(yes);
});
