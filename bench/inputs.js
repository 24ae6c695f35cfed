import { execFileSync } from "node:child_process";
import { loadConfig } from "../dist/config/load.js";
import { parseCommands } from "../dist/rules/commands/parse.js";
import { labelsForFiles } from "../dist/text/paths.js";
import { median, row, timings } from "./figures.js";
import { CLI } from "./stage.js";

const COMMENT_LENGTH = 65_536;

/** Each is repeated to fill a comment, at its start and as a command's argument. */
// biome-ignore format: one line for each family
const COMMENT_SHAPES = [
  "@bot fcp merge\n", "@bot label ", "@bot zzz\n", "/a\n", "@", "@a ", "+a ", '"', "“ ", ", ", " for", " as",
  " ", "\t", "\n", "a\n", "a\n\n", ".", "On a\n", "On wrote: ",
  "`", "`a", "`` `", "```\n", "<!--", "<!-- -->", "-->", "<pre>", "</pre>", "<a ", "<a>\n", "[", "[a](", "*a", "\\",
  ">", "> a\n", "> > > a\nb\n", "> #\na\n", "- > #\na\n", ">-\na\n",
  "- ", "- a\n", "-\n", "1. a\n", "- - - - a\n", "# a\n", "    a\n", "|a",
];

export async function parsing() {
  let slowest = 0;
  for (const shape of COMMENT_SHAPES) {
    for (const start of ["", "@bot label ", "@bot breaking ", "@bot concern ", "@bot f? "]) {
      const body = `${start.padEnd(COMMENT_LENGTH - 12, shape)}\n@bot status`;
      slowest = Math.max(
        slowest,
        ...(await timings(1, () => parseCommands(body, { appSlug: "fcpbot", handles: [] }))),
      );
    }
  }
  return [
    row(`A 65,536-character comment, slowest of ${COMMENT_SHAPES.length * 5} shapes`, slowest, "ms", {
      atMost: 500,
    }),
  ];
}

async function matchingTime(ruleCount) {
  const patterns = (index) =>
    [[`crates/c${index}/`], [`**/m${index}/*.rs`], [`docs/d${index}/**/*.md`, "!docs/drafts/"]][index % 3];
  const auto = Object.fromEntries(
    Array.from({ length: ruleCount }, (_, index) => [`A-${index}`, { files: patterns(index) }]),
  );
  const file = Buffer.from(JSON.stringify({ labels: { auto } }));
  const { config } = await loadConfig({ owner: "acme", name: "widgets" }, async () => file);
  // No rule matches, so none is spared a file.
  const paths = Array.from(
    { length: 3000 },
    (_, index) => `crates/other${index % 40}/src/part${index % 7}/file${index}.rs`,
  );
  return median(await timings(15, () => labelsForFiles(structuredClone(config.labels.auto), paths)));
}

export async function labelling() {
  const [hundred, thousand] = [await matchingTime(100), await matchingTime(1000)];
  return [
    row("100 label rules against 3,000 files", hundred, "ms", { atMost: 100 }),
    row("1,000 label rules against 100", thousand / hundred, "×", { atMost: 12 }),
  ];
}

const fileDiff = (path, lines) => {
  const count = (sign) => lines.filter((line) => line[0] === " " || line[0] === sign).length;
  return `diff --git a/${path} b/${path}\n--- a/${path}\n+++ b/${path}\n@@ -1,${count("-")} +1,${count("+")} @@\n${lines.join("\n")}\n`;
};

const ITEMS = {
  rs: (name, stabilized) => [
    ` /// Returns the "${name}" of a value, as in \`${name}(1)\`.`,
    ...(stabilized
      ? [
          `-#[unstable(feature = "${name}", issue = "7")]`,
          `+#[stable(feature = "${name}", since = "1.89.0")]`,
        ]
      : [" #[inline]"]),
    ` pub fn ${name}(value: u32) -> u32 {`,
    ...(stabilized ? [] : ["-    value + 1 // overflows", "+    value.saturating_add(1)"]),
    " }",
  ],
  ts: (name, stabilized) => [
    " /**",
    `  * Returns the "${name}" of a value.`,
    ...(stabilized ? ["- * @experimental"] : []),
    "  */",
    ` export function ${name}(value: number): string {`,
    ...(stabilized ? [] : ["-  return 'n' + value;", "+  return String(value).padStart(3);"]),
    " }",
  ],
};

/** Rust and TypeScript by turns, in which one item of every `sparseness` is stabilized. */
function diffOf(size, sparseness) {
  const files = [];
  for (let length = 0; length < size; length += files.at(-1).length) {
    const language = files.length % 2 === 0 ? "rs" : "ts";
    const items = Array.from({ length: 50 }, (_, item) =>
      ITEMS[language](`f${files.length}_${item}`, item % sparseness === 0),
    );
    files.push(fileDiff(`src/module${files.length}.${language}`, items.flat()));
  }
  return { input: files.join(""), findings: files.length * Math.ceil(50 / sparseness) };
}

async function scanTime(size, sparseness) {
  const { input, findings } = diffOf(size, sparseness);
  let output;
  const times = await timings(3, () => {
    output = execFileSync(process.execPath, [CLI, "scan", "--json"], { input, maxBuffer: 2 ** 28 });
  });
  if (JSON.parse(output).findings.length !== findings) throw new Error("The scan missed a stabilization.");
  return median(times);
}

export async function scanning() {
  const [ten, twenty, dense] = [await scanTime(10e6, 10), await scanTime(20e6, 10), await scanTime(10e6, 1)];
  return [
    row("fcpbot scan, 10 MB, a tenth of the items stabilized", ten, "ms", { atMost: 2000 }),
    row("fcpbot scan, 10 MB, every item stabilized", dense, "ms", { atMost: 2000 }),
    row("fcpbot scan, 20 MB against 10 MB", twenty / ten, "×", { atMost: 2.4 }),
  ];
}
