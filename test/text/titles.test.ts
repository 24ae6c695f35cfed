import { expect, test } from "@jest/globals";
import { withoutPrefix } from "../../src/text/titles.js";

test.each([
  ["feat!: drop frob", "drop frob"],
  ["feat(api)!: drop frob", "drop frob"],
  ["fix:! drop frob", "drop frob"],
  ["deps!: drop frob", "drop frob"],
  ["BREAKING CHANGE: drop frob", "drop frob"],
  ["[Breaking] drop frob", "drop frob"],
  ["parser: drop frob", "parser: drop frob"],
  ["feat!:", "feat!:"],
])("%s is about %s", (title, subject) => expect(withoutPrefix(title)).toBe(subject));
