import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fail, npmCommand, root, run } from "./run.js";

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), "utf8"));

function installedVersion(folder) {
  try {
    return readJson(folder, "package.json").version.replace(/^v/, "");
  } catch {
    return undefined;
  }
}

/** Whether node_modules has what the lockfile lists. An optional package may be for another platform. */
export const isInstalled = ({ dev }) =>
  Object.entries(readJson("package-lock.json").packages)
    .filter(([folder, entry]) => folder && !entry.optional && (dev || !(entry.dev || entry.devOptional)))
    .every(([folder, { version }]) => installedVersion(folder) === version);

/** The flags override those of an npm that started this, such as `npm install --global` or `npm pack --dry-run`. */
const npm = (...args) =>
  run(...npmCommand(...args, "--prefix", root, "--no-global", "--no-dry-run", "--no-audit", "--no-fund"), {
    // That npm's `--allow-scripts` is an error in a project, where package.json says which scripts may run.
    env: { ...process.env, npm_config_allow_scripts: undefined },
  });

export function ensureInstalled({ dev }) {
  if (isInstalled({ dev })) return;
  console.error("Installing dependencies…");
  // `npm ci` starts from nothing, which would throw the compiled SQLite away.
  const install = existsSync(join(root, "node_modules")) ? ["install", "--no-save"] : ["ci"];
  // The one install script that is needed is run by `ensureSqlite`.
  if (!npm(...install, "--include=dev", "--ignore-scripts")) fail("the dependencies could not be installed.");
}

/** In a process of its own, since a module built for another Node.js can crash the one that loads it. */
const sqliteLoads = () =>
  run(process.execPath, ["--eval", 'new (require("better-sqlite3"))(":memory:")'], { stdio: "ignore" });

export function ensureSqlite() {
  if (sqliteLoads()) return;
  console.error("Installing SQLite's native module. If it has to be compiled, this takes a minute or two…");
  if (npm("rebuild", "better-sqlite3") && sqliteLoads()) return;
  fail(
    "better-sqlite3 could not be built. Without a prebuilt binary it needs Python, make and a C++ compiler, and npm's ignore-scripts must be off.",
  );
}
