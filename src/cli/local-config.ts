import { createReadStream, existsSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { buildConfig, type Outcome, refusal } from "../config/build.js";
import { formatFault } from "../config/fault.js";
import { CONFIG_PATHS, parentOf } from "../config/load.js";
import type { Surroundings } from "../config/references.js";
import type { Config } from "../config/schema.js";
import type { Tree } from "../config/tree.js";
import { readYaml, SIZE_LIMIT } from "../config/yaml.js";
import { decodeText } from "../text/decode.js";
import { git } from "./init/git.js";

const TEXT_LIMIT = 1024 * 1024;

const READ_ERRORS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** Reads at most one byte past the limit, so that a huge file is refused as quickly as a large one. */
async function readStart(path: string, limit: number): Promise<Uint8Array> {
  try {
    return await buffer(createReadStream(path, { end: limit, fd: path === "-" ? 0 : undefined }));
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot read ${path}: ${READ_ERRORS[code] ?? message}.`);
  }
}

/** A settings file of another tool, in whatever encoding. */
export async function readLocalText(path: string): Promise<string> {
  const bytes = await readStart(path, TEXT_LIMIT);
  if (bytes.length > TEXT_LIMIT) throw new Error(`${path} is too large: the limit is 1 MB.`);
  return decodeText(bytes).replace(/\r\n?/g, "\n");
}

export function findLocalConfig(): string {
  const folders = [".", ...git(".", ["rev-parse", "--show-cdup"])];
  const path = folders
    .flatMap((folder) => CONFIG_PATHS.map((file) => join(folder, file)))
    .find((candidate) => existsSync(candidate));
  if (path) return path;
  throw new Error(`There is no ${CONFIG_PATHS[0]} here. Name a file, or write one with "fcpbot init".`);
}

/** Checks a config with `bases`, local copies of the files it extends, nearest first. */
export async function checkLocalConfig(
  path: string,
  bases: string[] = [],
  { owner, knownTeams = [] }: Surroundings = {},
): Promise<Outcome> {
  const read = async (file: string) => readYaml(await readStart(file, SIZE_LIMIT), { file });
  const above: Tree[] = [];
  for (let file = await read(path); ; ) {
    if (Array.isArray(file)) return refusal(file);
    const parent = parentOf(file, owner);
    if (parent && "message" in parent) return refusal([parent]);
    const base = parent && bases[above.length];
    if (!base) {
      if (parent) console.error(`${file.place.file}: what it inherits from ${parent.repo} was not read.`);
      // Teams may be defined in the part that is missing.
      return buildConfig([file, ...above], { owner, knownTeams: parent ? undefined : knownTeams });
    }
    above.unshift(file);
    file = await read(base);
  }
}

export async function readLocalConfig(path: string = findLocalConfig()): Promise<Config> {
  const { config, faults } = await checkLocalConfig(path);
  if (!config) throw new Error(faults.map(formatFault).join("\n"));
  return config;
}
