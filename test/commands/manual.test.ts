import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { commandTables } from "../../src/messages/help.js";

test("the manual lists the commands as the parser and help know them", () => {
  const manual = readFileSync(new URL("../../docs/commands.md", import.meta.url), "utf8");
  const [, reference] = manual.replaceAll("\r\n", "\n").split("## Reference\n");
  expect(reference.trim()).toBe(commandTables((group) => `### ${group}`));
});
