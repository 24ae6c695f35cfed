import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { fileURLToPath } from "node:url";
import { Checkout } from "../dist/cli/scan/checkout.js";
import { scanChange } from "../dist/scan/api/index.js";
import { median, row, timings } from "./figures.js";

const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const [PACKAGES, MODULES, ITEMS] = [100, 100, 15];
const range = (length) => Array.from({ length }, (_, index) => index);

const LANGUAGES = {
  TypeScript: {
    manifest: (name) => ["package.json", JSON.stringify({ name, exports: "./dist/index.js" })],
    entry: "index.ts",
    extension: "ts",
    link: (module) => `export * from "./m${module}.js";\n`,
    item: (name) => `/** Adds up what it is given, and says what is odd. */
export class ${name} {
  private total = 0;

  add(values: number[], report: (odd: number) => void): number {
    for (const value of values) {
      if (value % 2 === 1) report(value);
      this.total += value;
    }
    return this.total;
  }
}
`,
  },
  Rust: {
    manifest: (name) => ["Cargo.toml", `[package]\nname = "${name}"\n`],
    entry: "lib.rs",
    extension: "rs",
    link: (module) => `pub mod m${module};\n`,
    item: (name) => `/// Adds up what it is given, and says what is odd.
pub struct ${name} { total: u64 }

impl ${name} {
    pub fn add(&mut self, values: &[u64], report: impl Fn(u64)) -> u64 {
        for &value in values {
            if value % 2 == 1 { report(value); }
            self.total += value;
        }
        self.total
    }
}
`,
  },
};

/** Three commits: 10,000 source files, a change within one function, and the removal of one item. */
function monorepo({ manifest, entry, extension, link, item }) {
  const file = (path, text) => `M 100644 inline ${path}\ndata ${Buffer.byteLength(text)}\n${text}\n`;
  const commit = (files) =>
    `commit refs/heads/main\ncommitter A <a@example.com> 0 +0000\ndata 0\n${files.join("")}\n`;
  const source = (at, module, items = ITEMS) =>
    range(items)
      .map((n) => item(`P${at}M${module}N${n}`))
      .join("\n");
  const everything = range(PACKAGES).flatMap((at) => {
    const [name, text] = manifest(`p${at}`);
    return [
      file(`packages/p${at}/${name}`, text),
      file(`packages/p${at}/src/${entry}`, range(MODULES).map(link).join("")),
      ...range(MODULES).map((module) =>
        file(`packages/p${at}/src/m${module}.${extension}`, source(at, module)),
      ),
    ];
  });
  const changed = `packages/p7/src/m7.${extension}`;
  const history = [
    commit(everything),
    commit([file(changed, source(7, 7).replace("% 2", "% 3"))]),
    commit([file(changed, source(7, 7, ITEMS - 1))]),
  ];
  const folder = mkdtempSync(join(tmpdir(), "fcpbot-bench-"));
  execFileSync("git", ["init", "--quiet", folder]);
  execFileSync("git", ["fast-import", "--quiet"], { cwd: folder, input: history.join("") });
  return folder;
}

/** A whole run of the command, from a cold start. */
async function secondsToScan(folder, commits, expected) {
  const times = await timings(5, () => {
    const output = execFileSync(process.execPath, [CLI, "scan", "--git", commits], {
      cwd: folder,
    }).toString();
    if (!output.includes(expected)) throw new Error(`scan --git ${commits} printed ${output}`);
  });
  return median(times) / 1000;
}

/** How long a webhook could wait behind the comparison. Git's own time is left out: a server asks GitHub instead. */
async function longestStall(folder) {
  const checkout = new Checkout(folder);
  const change = checkout.change("main~1..main");
  const lists = new Map();
  for (const commit of [await change.findBase(), change.head]) lists.set(commit, await checkout.list(commit));
  const blobs = [...lists.values()].flatMap((files) =>
    [...files].flatMap(([path, blob]) => (path.includes("/p7/") || !path.includes("/src/") ? blob : [])),
  );
  const texts = new Map((await checkout.read(blobs)).map((text, index) => [blobs[index].id, text]));
  const repository = {
    list: async (commit) => lists.get(commit),
    read: async (needed) => needed.map(({ id }) => texts.get(id)),
  };
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  await scanChange(repository, change, { findsRemoved: true, findsMarks: true, entries: [], ignore: [] });
  delay.disable();
  return delay.max / 1e6;
}

export async function comparing() {
  const rows = [];
  for (const [language, shape] of Object.entries(LANGUAGES)) {
    const folder = monorepo(shape);
    const name = `\`scan --git\` among 10,000 ${language} files`;
    try {
      const [quiet, removal] = [
        await secondsToScan(folder, "main~2..main~1", "No findings"),
        await secondsToScan(folder, "main~1..main", `P7M7N${ITEMS - 1}`),
      ];
      rows.push(
        row(`${name}, no API touched`, quiet, "s", { atMost: 2 }),
        row(`${name}, an item removed`, removal, "s", { atMost: 2 }),
        row(`Longest pause while comparing a ${language} package`, await longestStall(folder), "ms"),
      );
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  return rows;
}
