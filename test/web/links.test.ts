import { expect, test } from "@jest/globals";
import { webLink } from "../../src/web/views/links.js";

test.each([
  ["https://example.org/a b", "https://example.org/a%20b"],
  ["HTTP://example.org", "http://example.org/"],
  ["javascript:alert(1)//https://example.org", null],
  ["data:text/html,x", null],
  ["//example.org", null],
  ["https://", null],
  ["#12", null],
  [undefined, null],
])("a user's link %p leads to %p", (written, link) => expect(webLink(written)).toBe(link));
