import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureInstalled } from "./dependencies.js";
import { fail, root, run } from "./run.js";

const FINGERPRINT = join(root, "dist/.fingerprint");

const filesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .map((path) => join(folder, path))
    .filter((path) => statSync(join(root, path), { throwIfNoEntry: false })?.isFile())
    .sort();

/** By content, since a checkout or a copy can leave any time on a file. */
function digestOf(paths) {
  const hash = createHash("sha256");
  for (const path of paths) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  return hash.digest("hex");
}

const sources = () => digestOf([...filesIn("src"), "tsconfig.json", "package-lock.json"]);
const outputs = () => digestOf(filesIn("dist").filter((path) => path.endsWith(".js")));

/** Builds dist/ from nothing, so that a deleted source leaves no trace. */
export function build(...flags) {
  ensureInstalled({ dev: true });
  console.error("Building…");
  const builtFrom = sources();
  rmSync(join(root, "dist"), { recursive: true, force: true });
  if (!run(process.execPath, ["node_modules/typescript/bin/tsc", ...flags])) fail("the build failed.");
  chmodSync(join(root, "dist/cli/main.js"), 0o755);
  writeFileSync(FINGERPRINT, builtFrom + outputs());
}

/** Types are left to `npm run build` and `npm run lint`, which makes this much quicker. */
export function ensureBuilt() {
  if (!existsSync(FINGERPRINT) || readFileSync(FINGERPRINT, "utf8") !== sources() + outputs())
    build("--noCheck");
}
