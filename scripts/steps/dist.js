import { createHash } from "node:crypto";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";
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

const sources = () => digestOf([...filesIn("src"), "scripts/steps/transpile.js", "package-lock.json"]);
const outputs = () => digestOf(filesIn("dist").filter((path) => path.endsWith(".js")));

/** Builds dist/ from nothing, so that a deleted source leaves no trace. It needs no development tools. */
async function build() {
  console.error("Building…");
  const { transpile } = await import("./transpile.js");
  const builtFrom = sources();
  rmSync(join(root, "dist"), { recursive: true, force: true });
  for (const path of filesIn("src").filter((file) => /(?<!\.d)\.tsx?$/.test(file))) {
    const target = join(root, "dist", relative("src", path).replace(/\.tsx?$/, ".js"));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, transpile(readFileSync(join(root, path), "utf8"), path));
  }
  chmodSync(join(root, "dist/cli/main.js"), 0o755);
  writeFileSync(FINGERPRINT, builtFrom + outputs());
}

/** Installs and builds whatever is missing or out of date. */
export async function ensureBuilt({ dev }) {
  ensureInstalled({ dev });
  if (!existsSync(FINGERPRINT) || readFileSync(FINGERPRINT, "utf8") !== sources() + outputs()) await build();
}

/** Adds the type declarations that the package ships with. This is the slow part, and running needs none of it. */
export async function buildWithTypes(...flags) {
  ensureInstalled({ dev: true });
  await build();
  if (!run(process.execPath, ["node_modules/typescript/bin/tsc", "--emitDeclarationOnly", ...flags]))
    fail("the build failed.");
}
