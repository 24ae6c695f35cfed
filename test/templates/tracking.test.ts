import { expect, test } from "@jest/globals";
import { TEMPLATE_FIELDS } from "../../src/config/template.js";
import { excerptsOf } from "../../src/messages/issues/excerpts.js";
import { trackingIssue } from "../../src/messages/issues/tracking.js";
import { BODY_LIMIT } from "../../src/messages/markdown.js";
import { markersIn } from "../../src/messages/markers.js";
import { parseCommands } from "../../src/rules/commands/parse.js";
import { boxesIn, mentionsIn } from "../../src/sandbox/visible.js";
import { decodeText } from "../../src/text/decode.js";
import { faultsOf } from "../config/loading.js";

const source = { repoId: 1, repo: "acme/widgets", number: 7, url: "https://github.com/acme/widgets/pull/7" };

function draft(
  text: string | undefined,
  { name = "stray_bounds", title = "Warn", body = "", path = "t.md" } = {},
) {
  const change = { name, mode: "error", milestone: name, source, standing: "open" } as const;
  const origin = { title, body, author: { id: 2, login: "zoe" } };
  return trackingIssue(
    { kind: "breaking", name, change, origin, labels: ["C-tracking-issue"] },
    { source, target: { id: 1 }, file: text === undefined ? undefined : { path, text } },
  );
}

const TEMPLATE = `---
name: Lint
title: Tracking lint XXX
labels: A-lints, good first issue
---
About \`YOUR_LINT_NAME_HERE\` (XXX), from {{source}} by {{author}} – impact: {{impact}}.
`;

test.each([
  ["LF", Buffer.from(TEMPLATE)],
  ["a byte-order mark and CRLF", Buffer.from(`\ufeff${TEMPLATE.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\ufeff${TEMPLATE}`, "utf16le")],
])("a template saved with %s is filled", (_, bytes) => {
  expect(draft(decodeText(bytes))).toEqual({
    title: "Tracking lint stray_bounds",
    labels: ["C-tracking-issue", "A-lints", "good first issue"],
    body: expect.stringMatching(
      /^About `stray_bounds` \(XXX\), from #7 by zoe – impact: not measured yet\.\n\n<!--/,
    ),
  });
});

test.each([
  ["title: {{name}}: by {{author}}", "stray_bounds: by zoe", []],
  ['title: "[Lint] {{name}}"\nlabels: [A-lints, c-tracking-issue]', "[Lint] stray_bounds", ["A-lints"]],
  ["title: ''\nlabels: ''\nassignees: ''", "Tracking issue for breaking change: stray_bounds", []],
  [
    "title: XXX\nlabels: C-future-incompatibility T-compiler A-diagnostics A-lints",
    "stray_bounds",
    ["C-future-incompatibility", "T-compiler", "A-diagnostics", "A-lints"],
  ],
  ["title: XXX\nlabels: help wanted", "stray_bounds", ["help wanted"]],
])("front matter %j", (header, title, labels) => {
  expect(draft(`---\n${header}\n---\nText`)).toMatchObject({
    title,
    labels: ["C-tracking-issue", ...labels],
  });
});

test.each([
  ["is empty", "---\ntitle: A\n---\n"],
  ["no closing", "---\ntitle: A\nText"],
  ["not valid YAML.*line 3", "---\nname: A\nabout: b: c\n---\nText"],
  ["text or a list for `labels`", "---\nlabels: {a: b}\n---\nText"],
  ["more than 50 characters", `---\nlabels: ${"a".repeat(51)}\n---\nText`],
  ["Unclosed tag", "About {{name"],
  ["Unclosed section", "---\ntitle: '{{#name}}'\n---\n{{/name}}"],
  ["200 blanks", `{{a${" ".repeat(20_000)}b`],
  ["longer than", "a".repeat(30_001)],
])("the default stands in for a template, saying: %s", (reason, text) => {
  const { title, body } = draft(text);
  expect(title).toBe("Tracking issue for breaking change: stray_bounds");
  expect(body).toMatch(new RegExp(`## How to fix[^]*default text.*\`t.md\`.*${reason}`));
});

test("an unknown field is left blank and named in a file, and is a fault in the config", async () => {
  const { body } = draft("a{{#name}}{{nmae}}{{/name}}{{>constructor}}{{constructor}}b");
  expect(body).toMatch(/^ab\n[\s\S]*`{{nmae}}` and `{{constructor}}`/);
  const inConfig = (text: string) => faultsOf(`mcp: {tracking: {body: "${text}"}}`);
  expect(await inConfig("{{#summary}}{{.}}{{/summary}}")).toEqual([]);
  expect(await inConfig("{{#summary}}{{nmae}}{{/summary}}")).toMatchObject([
    { suggestion: 'Did you mean "name"?' },
  ]);
});

test("every field that the config accepts has a value", () => {
  const body = "What.\n# Why\nBecause.\n# Migration\nSo.";
  const isBlank = (field: string) => draft(`[{{${field}}}]`, { body }).body.startsWith("[]");
  expect(TEMPLATE_FIELDS.filter(isBlank)).toEqual([]);
});

const HOSTILE =
  "` @mallory --> <!--\n- [x] @mallory\n@bot fcp merge\n<!-- fcpbot:section-end -->\n{{author_mention}}";

test.each([
  undefined,
  "{{name}}\n\n{{{title}}}\n\n`{{name}}` `a {{title}}`\n\n{{&summary}}\n\n{{migration}}",
])("users' text adds no mention, box, marker or command to template %j", (template) => {
  const description = `a ${HOSTILE}\n\n# Migration\n~~~\n\`\`\`\n${HOSTILE}\n~~~\n| @mallory |\n|-|\n| \`a |`;
  const { title, body } = draft(template, { name: HOSTILE, title: HOSTILE, body: description });
  expect(title).not.toContain("\n");
  expect(mentionsIn(body)).toEqual([]);
  expect(boxesIn(body)).toEqual([]);
  expect(markersIn(body)).toEqual(["section", "section-end"]);
  expect(parseCommands(body, { appSlug: "fcpbot" })).toEqual([]);
});

test("the longest title and description stay within GitHub's limits", () => {
  const long = { name: "*".repeat(256), body: "* a*b\n".repeat(10_000) };
  const { title, body } = draft("{{summary}}\n".repeat(20), long);
  expect(title).toHaveLength(256);
  expect(body.length).toBeLessThan(BODY_LIMIT - 200);
  expect(body).toContain("## Status");
});

test("a description's sections are told apart, keeping tables, code and the footer", () => {
  const description = [
    "<!-- Describe your change -->\n## Description\nRenames the options.",
    "**Motivation**\n\nThey were confusing.",
    "## Upgrading\n### What to change\n| Old | New |\n|---|:-:|\n| `a` | `b` |\n\n    frob({ b })",
    "## Testing\nBy CI.\n\nBREAKING CHANGE: `a` is gone",
  ].join("\n\n");
  expect(excerptsOf(description)).toMatchInlineSnapshot(`
{
  "migration": "> **What to change**
>
> | Old | New |
> |---|:-:|
> | \`a\` | \`b\` |
>
> \`\`\`
> frob({ b })
> \`\`\`",
  "motivation": "> They were confusing.",
  "summary": "> Renames the options.
>
> BREAKING CHANGE: \`a\` is gone",
}
`);
});

const FORM = `name: Removal
title: "[Removal]"
labels: [A-api]
body:
  - type: markdown
    attributes: {value: Thanks for filling this in.}
  - type: textarea
    attributes: {label: How to migrate}
  - type: dropdown
    attributes: {label: Area, options: [core, cli], default: 1}
  - type: checkboxes
    attributes: {label: Steps, options: [{label: Write the docs}]}
  - type: input
    attributes: {label: Owner}
`;

test("an issue form becomes what submitting it would give", () => {
  const { title, labels, body } = draft(FORM, { body: "## Migration\n\nUse bake.", path: "t.yml" });
  expect({ title, labels }).toEqual({
    title: "[Removal] stray_bounds",
    labels: ["C-tracking-issue", "A-api"],
  });
  expect(body.split("\n\n<!--")[0].split("\n\n")).toEqual([
    "### How to migrate",
    "> Use bake.",
    "### Area",
    "cli",
    "### Steps",
    "- [ ] Write the docs",
    "### Owner",
    "_No response_",
  ]);
});

test.each([
  ["name: Removal", "needs a list of fields"],
  ["body:\n  - type: input", "field 1"],
  ["body: [", "line 1"],
])("the issue form %j gives the default text and the reason", (text, reason) =>
  expect(draft(text, { path: "t.yml" }).body).toMatch(new RegExp(`I used the default text.*${reason}`)),
);
