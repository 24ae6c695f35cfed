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
const isInstalled = ({ dev }) =>
  Object.entries(readJson("package-lock.json").packages)
    .filter(([folder, entry]) => folder && !entry.optional && (dev || !(entry.dev || entry.devOptional)))
    .every(([folder, { version }]) => installedVersion(folder) === version);

/** These override the flags of an npm that started this, such as `npm install --global` or `npm pack --dry-run`. */
const HERE = ["--prefix", root, "--no-global", "--no-dry-run"];

/** No package needs its install script. Development tools are fetched only when asked for, but never removed. */
export function ensureInstalled({ dev }) {
  if (isInstalled({ dev })) return;
  console.error("Installing dependencies…");
  const command = existsSync(join(root, "node_modules")) ? ["install", "--no-save"] : ["ci"];
  const tools = dev || installedVersion("node_modules/typescript") ? "--include=dev" : "--omit=dev";
  const npm = npmCommand(...command, tools, ...HERE, "--ignore-scripts", "--no-audit", "--no-fund");
  // That npm's `--allow-scripts` is an error in a project, where package.json says which scripts may run.
  const env = { ...process.env, npm_config_allow_scripts: undefined };
  if (!run(...npm, { env })) fail("the dependencies could not be installed.");
}
