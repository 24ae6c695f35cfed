import { expect, test } from "@jest/globals";
import { footerSaysBreaking, titleSaysBreaking } from "../../src/rules/breaking/markers.js";

test.each([
  "feat!: a",
  "feat(x)!: a",
  "feat!(x): a",
  "feat(x):! a",
  "feat(x)! a",
  "feat:! a",
  "feat(x!): a",
  "!feat: a",
  "BREAKING CHANGE: a",
  "[Breaking change] a",
  "BREAKING-CHANGES drop a",
])("the title %j is a signal", (title) => expect(titleSaysBreaking(title)).toBe(true));

test.each([
  "feat: a!",
  "Oops! a",
  "println!(x) panics",
  "fix: !important rules",
  'Revert "feat!: a"',
  "Breaking changes in the manual",
  "Fixed! a",
])("the title %j is none", (title) => expect(titleSaysBreaking(title)).toBe(false));

test.each([
  "BREAKING CHANGE: gone",
  "BREAKING CHANGES:\n- **api:** frob is gone",
  "BREAKING CHANGE:\nThe following are gone:\n- frob",
  "BREAKING CHANGE:\n```diff\n- frob()\n```",
  "## Drop Node 18.0.0\n\nBREAKING CHANGE: gone",
  "Uses <details> now.\n\nBREAKING CHANGE: gone",
  "1. BREAKING CHANGE: gone",
  "**BREAKING CHANGE**\n\nfrob is gone",
  "- **BREAKING CHANGES**: gone",
  "BREAKING CHANGE:\n\n`frob` is gone",
  "BREAKING CHANGE: no longer exports frob",
  "<details>x</details>\n\nBREAKING CHANGE: gone",
  "## 2.0.0\n\n- old news\n\n## Notes\n\nBREAKING CHANGE: gone",
  "## Upgrade to gizmo 4.0.0\n\nBREAKING CHANGE: gone",
  "Text\r\n\r\nBREAKING CHANGE: gone\r\n",
])("the description %j is a signal", (body) => expect(footerSaysBreaking(body)).toBe(true));

test.each([
  "BREAKING CHANGE: None.",
  "BREAKING CHANGE: (none)",
  "BREAKING CHANGE:\n\nSigned-off-by: Zoe",
  "## [2.0.0](https://example.org) (2027-01-04)\n\n* BREAKING CHANGE: gone",
  "**BREAKING CHANGE:** n/a",
  "BREAKING CHANGE:\n\n- none",
  "BREAKING CHANGE:\n\n## Checklist",
  "**BREAKING CHANGE:**\n**Tests:** added",
  "- [ ] BREAKING CHANGE: tick if so",
  "<details><details></details>\n\nBREAKING CHANGE: theirs\n</details>",
  "# Releases\n\n## widgets@2.0.0\n\n### Major\n\n- BREAKING CHANGE: gone",
  "> BREAKING CHANGE: quoted",
])("the description %j is none", (body) => expect(footerSaysBreaking(body)).toBe(false));
