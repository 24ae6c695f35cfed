import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { Ajv } from "ajv";
import { parse, stringify } from "yaml";
import { configJsonSchema } from "../../src/config/json-schema.js";
import { PRESETS } from "../../src/config/presets.js";
import { loadFiles, OWN } from "./loading.js";

const SCHEMA = "fcpbot.schema.json";
const conforms = new Ajv({ allowUnionTypes: true }).compile(configJsonSchema());

/** The configs in a page: its YAML blocks, or for a scenario its `config`. A list is a scenario's steps. */
function samplesIn(page: string): [string, string][] {
  const blocks = [...readFileSync(page, "utf8").matchAll(/^( *)```ya?ml\n(.*?)^\1```/gms)];
  return blocks.flatMap(([, , text], index) => {
    // A GitHub workflow, or a part of one, is no config.
    if (/^[\s-]*uses:/m.test(text)) return [];
    const data = parse(text);
    if (Array.isArray(data)) return [];
    const config = data?.steps ? data.config : text;
    return config
      ? [[`${page}, block ${index + 1}`, typeof config === "string" ? config : stringify(config)]]
      : [];
  });
}

const pagesIn = (folder: string) =>
  readdirSync(folder).flatMap((name) => (name.endsWith(".md") ? [`${folder}/${name}`] : []));

test.each([
  ...[".", "docs"].flatMap(pagesIn).flatMap(samplesIn),
  ...Object.entries(PRESETS).map(([name, { settings }]) => [`the preset ${name}`, settings]),
  ["the project's own config", readFileSync(".github/fcpbot.yml", "utf8")],
])("%s is valid, to the bot and to an editor", async (_, text) => {
  expect((await loadFiles({ [OWN]: text, ".github:.github/fcpbot.yml": "" })).faults).toEqual([]);
  conforms(parse(text));
  expect(conforms.errors).toBeNull();
});

test.each([
  [
    "teams: {a: [alice], b: {members: bob}}\nfcp: {close: true, labels: {running: x}}\ncheck:\nmcp: false",
    true,
  ],
  ["teams: {a: {membres: [alice]}}", false],
  ["fcp: {clock: stop}", false],
  ["fcp: {length: 10}", false],
])("an editor's verdict on %j is %s", (text, expected) => expect(conforms(parse(text))).toBe(expected));

test(`${SCHEMA} is current (to rewrite it, run this with UPDATE_SCHEMA=1)`, () => {
  if (process.env.UPDATE_SCHEMA) writeFileSync(SCHEMA, `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
  expect(JSON.parse(readFileSync(SCHEMA, "utf8"))).toEqual(configJsonSchema());
});
