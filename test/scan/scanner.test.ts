import { describe, expect, test } from "@jest/globals";
import { applyPatch } from "diff";
import fc from "fast-check";
import { addedAttributes, isScannable, isValidSince, patchBetween, scanFiles } from "../../src/scan/index.js";
import { patches } from "./findings.js";

const seeded = { seed: 7, numRuns: 300 };

test("a finding gives its line in the new version", () => {
  const patch =
    '@@ -10,3 +20,3 @@ impl A {\n }\n-#[unstable(feature = "a", issue = "1")]\n+#[stable(feature = "a", since = "1.2")]\n fn a() {}';
  expect(scanFiles([{ path: "a.rs", patch }])).toEqual([
    { kind: "stabilized", feature: "a", issue: 1, since: "1.2", file: "a.rs", line: 21, items: ["a"] },
  ]);
});

describe("the items of a finding", () => {
  const stabilize = (item, since = "1.2") =>
    `-#[unstable(feature = "a", issue = "1")]\n+#[stable(feature = "a", since = "${since}")]\n ${item}`;
  const items = (files) => scanFiles(patches(files)).map((finding) => finding.items);

  test("are all listed, sorted, with namesakes numbered", () => {
    const files = {
      "a.rs": `${stabilize("fn new() {}")}\n${stabilize("struct Z;")}`,
      "b.rs": `${stabilize("fn new() {}")}\n+#[stable(feature = "a", since = "1.2")]\n+fn extra() {}`,
    };
    expect(items(files)).toEqual([["Z", "extra", "new", "new (2)"]]);
  });

  test("stay the same in another place and under another version", () => {
    const moved = `@@ -90,2 +95,2 @@\n${stabilize("fn f() {}", "1.3")}`;
    expect(items({ "b.rs": moved })).toEqual(items({ "a.rs": stabilize("fn f() {}") }));
  });

  test("name a member's class, and count overloads once", () => {
    const member = "-  /** @beta */\n   run(): void;\n";
    const patch = ` interface A {\n${member}${member} }\n interface B {\n${member} }`;
    expect(items({ "a.ts": patch })).toEqual([["A.run", "B.run"]]);
  });
});

test.each([
  [
    "a.rs",
    '#[unstable(feature = "f§", issue = "1")]\npub fn f§(\n) {}',
    '#[stable(feature = "g§", since = "1.2.0")]\n#[deprecated]\npub fn f§(\n) {}',
  ],
  [
    "a.ts",
    "/**\n * @beta\n */\nexport function f§() {\n}",
    "/**\n * @deprecated\n */\nexport function f§() {\n}",
    "/**\n * Plain.\n */\nexport function f§() {\n}",
  ],
])("reordering and deleting the items of %s finds nothing", (path, ...forms) => {
  const items = Array.from({ length: 9 }, (_, index) =>
    forms[index % forms.length].replaceAll("§", `${index}`),
  );
  fc.assert(
    fc.property(fc.shuffledSubarray(items), (kept) => {
      const patch = patchBetween(items.join("\n\n"), kept.join("\n\n"));
      expect(scanFiles([{ path, patch }])).toEqual([]);
    }),
    seeded,
  );
});

test("any jumble of syntax is read to its end", () => {
  const pieces = [
    "#[",
    "]",
    "(",
    ")",
    ",",
    '"',
    "'",
    "`",
    "${",
    "}",
    "/**",
    "*/",
    "/",
    "\\",
    "r#",
    "\n+",
    "\n-",
    "\n ",
    "\n@@",
    " ",
    "cfg_attr",
    "unsafe",
    "deprecated",
    "stable(feature =",
    "@beta",
    "$a",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { size: "medium" }), (parts) => {
      const patch = `+${parts.join("")}`;
      for (const { line } of scanFiles(patches({ "a.rs": patch, "a.ts": patch })))
        expect(line).toBeGreaterThan(0);
    }),
    { ...seeded, numRuns: 2000 },
  );
});

describe("addedAttributes", () => {
  const names = ["rustc_const_stable", "rustc_intrinsic", "@sealed"];
  test.each([
    [{ "a.rs": "+#[cfg_attr(unix, rustc_intrinsic)]\n fn a() {}" }, ["rustc_intrinsic"]],
    [
      { "a.rs": "-#[rustc_intrinsic]\n fn a() {}\n+#[unsafe(rustc_intrinsic)]\n fn b() {}" },
      ["rustc_intrinsic"],
    ],
    [{ "a.ts": "+/** @sealed */\n class A {}" }, ["@sealed"]],
    [
      { "a.rs": '-#[rustc_const_stable(since = "TBD")]\n+#[rustc_const_stable(since = "1.2")]\n fn a() {}' },
      [],
    ],
    [{ "a.rs": "-#[rustc_intrinsic]\n-fn a() {}", "b.rs": "+#[rustc_intrinsic]\n+fn a() {}" }, []],
    [{ "a.rs": '+// #[rustc_intrinsic]\n+#[doc = "#[rustc_intrinsic]"]\n+#[rustc_intrinsic_too]' }, []],
  ])("%j adds %j", (files, added) => expect(addedAttributes(patches(files), names)).toEqual(added));
});

describe("patchBetween", () => {
  test("its hunks turn one version into the other", () => {
    const file = fc
      .array(fc.constantFrom(..."aaabbcdefgh"), { size: "medium" })
      .map((lines) => lines.map((line) => `${line}\n`).join(""));
    fc.assert(
      fc.property(file, file, (before, after) => {
        expect(applyPatch(before, `${patchBetween(before, after)}\n`)).toBe(after);
      }),
      seeded,
    );
  });

  test("line ends alone are no change", () => expect(patchBetween("a\r\nb\r\n", "a\nb")).toBe(""));

  test("reads a stabilization of 5,000 items", () => {
    const file = (attribute) =>
      Array.from({ length: 5000 }, (_, index) => `${attribute}\nfn f${index}() {}\n`).join("\n");
    const patch = patchBetween(
      file('#[unstable(feature = "a", issue = "1")]'),
      file('#[stable(feature = "a", since = "1.2")]'),
    );
    expect(scanFiles([{ path: "a.rs", patch }])).toMatchObject([{ kind: "stabilized", issue: 1 }]);
  });

  test("gives up on a large file turned upside down", () => {
    const lines = Array.from({ length: 50_000 }, (_, index) => `${index}`);
    expect(patchBetween(lines.join("\n"), lines.toReversed().join("\n"))).toBeUndefined();
  });
});

test("source files are scannable; tests, vendored code and other types are not", () => {
  const yes = ["a.rs", "library/test/src/lib.rs", "a.d.ts", "a.mjs", "a.cts", "a.jsx", "src/contests/a.ts"];
  const no = [
    "a.md",
    "a.json",
    "a.rs.orig",
    "tests/a.rs",
    "src/a/tests.rs",
    "a.test.ts",
    "a.min.js",
    "vendor/a.rs",
  ];
  expect([...yes, ...no].filter(isScannable)).toEqual(yes);
});

test("since is a version or a placeholder", () => {
  const yes = ["1.89", "1.89.0", "2.0.0-rc.1", "TBD", "CURRENT_RUSTC_VERSION"];
  expect([...yes, "", "soon", "1", "1.x", "1.2.3.4", "tbd"].filter(isValidSince)).toEqual(yes);
});
