import { dirname, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "@jest/globals";
import { scenarioFiles } from "../../src/sandbox/scenario/find.js";
import { playScenario } from "../../src/sandbox/scenario/play.js";
import { readScenario } from "../../src/sandbox/scenario/read.js";
import { newDatabase, query, test } from "./database.js";

const folder = fileURLToPath(new URL("../scenarios", import.meta.url));
const all = scenarioFiles(folder).map((file) => relative(folder, file));
const firstOfEachTopic = all.filter((name, index) => dirname(name) !== dirname(all[index - 1] ?? ""));
let databaseUrl: string;

test.each(process.env.LONG_TESTS ? all : firstOfEachTopic)("on PostgreSQL: %s", async (name) => {
  databaseUrl ??= await newDatabase();
  await query(databaseUrl, "drop schema public cascade; create schema public");

  const { failures } = await playScenario(readScenario(`${folder}/${name}`), { databaseUrl });

  expect(failures).toEqual([]);
});
