import { expect, test } from "@jest/globals";
import { scanDiff } from "../../src/scan/index.js";

const HUNK = "@@ -4,2 +4,3 @@\n \n+#[deprecated]\n fn a() {}\n";
const git = (from = "a/src/a.rs", to = "b/src/a.rs", hunk = HUNK) =>
  `diff --git ${from} ${to}\nindex 1111111..2222222 100644\n--- ${from}\n+++ ${to}\n${hunk}`;
const HASH = "a".repeat(40);
const BINARY = "diff --git a/a.png b/a.png\nBinary files a/a.png and b/a.png differ\n";
const RENAME = "diff --git a/b.rs b/c.rs\nsimilarity index 100%\nrename from b.rs\nrename to c.rs\n";

const places = (text) => scanDiff(text).map(({ feature, file, line }) => `${feature} ${file}:${line}`);

test.each([
  ["git diff", git()],
  ["git show", `commit ${HASH}\nAuthor: A <a@example.com>\n\n    +#[deprecated]\n\n${git()}`],
  [
    "format-patch",
    `From ${HASH} Mon Sep 17 00:00:00 2001\nSubject: A\n\n@@ -1 +1 @@\n---\n a.rs | 1 +\n\n${git()}-- \n2.43.0\n`,
  ],
  ["diff -u", `--- src/a.rs.orig\t2026-01-01 10:00:00\n+++ src/a.rs\t2026-01-02 10:00:00\n${HUNK}`],
  ["diff -u to a copy", `--- src/a.rs\n+++ src/a.rs.new\n${HUNK}`],
  ["CRLF and a byte-order mark", `\uFEFF${git().replaceAll("\n", "\r\n")}`],
  ["colour", git().replace(/^.+$/gm, "\x1b[1;32m$&\x1b[m")],
  ["stripped trailing space", git().replace(/ +$/gm, "")],
  ["no prefixes", git("src/a.rs", "src/a.rs")],
  ["mnemonic prefixes", git("i/src/a.rs", "w/src/a.rs")],
  ["a rename with changes", git("a/old.rs")],
  ["binary and renamed files around", BINARY + git() + RENAME],
  ["counts that are too low", git().replace("-4,2 +4,3", "-4 +4")],
  ["counts that are too high", git().replace("-4,2 +4,3", "-4,9 +4,9") + BINARY],
  ["content that looks like a header", git(undefined, undefined, `@@ -1 +1 @@\n--- a\n+++ b\n${HUNK}`)],
  [
    "a merge",
    "diff --cc src/a.rs\n--- a/src/a.rs\n+++ b/src/a.rs\n@@@ -4,2 -4,3 +4,3 @@@\n  \n -old\n++#[deprecated]\n  fn a() {}\n",
  ],
])("reads %s", (_, text) => expect(places(text)).toEqual(["a src/a.rs:5"]));

test("unquotes paths", () => {
  expect(places(git('"a/caf\\303\\251 \\"1\\".rs"', '"b/caf\\303\\251 \\"1\\".rs"'))).toEqual([
    'a café "1".rs:5',
  ]);
});

test("judges each commit of a log by itself", () => {
  const undone = git(undefined, undefined, "@@ -4,3 +4,2 @@\n \n-#[deprecated]\n-fn a() {}\n");
  const added = git(undefined, undefined, "@@ -4 +4,3 @@\n \n+#[deprecated]\n+fn a() {}\n");
  expect(places(`commit ${HASH}\n\n${undone}\ncommit ${HASH}\n\n${added}`)).toEqual(["a src/a.rs:5"]);
});

test.each(["", "\n", BINARY, RENAME, `commit ${HASH}\n\n    Nothing\n`])("finds nothing in %j", (text) => {
  expect(scanDiff(text)).toEqual([]);
});

test.each([
  ["fn main() {}\n", "not a diff"],
  [HUNK, "line 1: this hunk has no"],
  ["1c1\n< a\n---\n> b\n", "not a unified diff"],
  [git(undefined, undefined, "@@ -1 +1 @@\n  [-old-]{+new+}\n"), "--word-diff"],
  [git().replace("+#[deprecated]", "+// A long\nline\n+#[deprecated]"), "line 8: a hunk's lines"],
])("refuses %j", (text, message) => expect(() => scanDiff(text)).toThrow(message));
