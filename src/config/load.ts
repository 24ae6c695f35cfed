import { sameName } from "../text/names.js";
import { buildConfig, type Outcome, refusal } from "./build.js";
import { type Fault, quote } from "./fault.js";
import { DEFAULT_CONFIG } from "./schema.js";
import { childOf, type Tree } from "./tree.js";
import { readYaml } from "./yaml.js";

export type { Fault } from "./fault.js";

export const CONFIG_PATHS: [string, string] = [".github/fcpbot.yml", ".github/fcpbot.yaml"];

const CHAIN_LIMIT = 10;
const EXTENDS = /^(?:([\w-]{1,39})\/)?([\w.-]{1,100})(?::\/?([^:]{1,250}\.ya?ml))?$/i;

/** A file in one of the owner's repositories. */
export interface Source {
  repo: string;
  path: string;
}

interface Search {
  home: { owner: string; name: string };
  readFile(repoName: string, path: string): Promise<Uint8Array | undefined>;
  sources: Source[];
}

export const sameSource = (a: Source, b: Source): boolean => sameName(a.repo, b.repo) && a.path === b.path;

async function findFile({ home, readFile, sources }: Search, repo: string, paths: string[]) {
  for (const path of paths) {
    const source = { repo, path };
    if (!sources.some((other) => sameSource(other, source))) sources.push(source);
    const bytes = await readFile(repo, path);
    const origin = sameName(repo, home.name) ? { file: path } : { repo: `${home.owner}/${repo}`, file: path };
    if (bytes) return { source, content: readYaml(bytes, origin) };
  }
  return undefined;
}

/** Where a file's `_extends` points, if anywhere. An unknown `owner` is not checked. */
export function parentOf(file: Tree, owner?: string): { repo: string; paths: string[] } | Fault | undefined {
  const link = childOf(file, "_extends");
  if (!link || link.value === null) return undefined;
  const [, otherOwner, repo, path] = EXTENDS.exec(String(link.value).trim()) ?? [];
  if (!repo || `${repo}/${path}`.split("/").some((part) => /^\.{0,2}$/.test(part))) {
    const message = `_extends: ${quote(link.value)} does not name a config.`;
    return { ...link.place, message, suggestion: "Write it as repo, owner/repo or repo:path/file.yml." };
  }
  if (owner && otherOwner && !sameName(owner, otherOwner)) {
    const message = `_extends: ${quote(link.value)} has another owner.`;
    return { ...link.place, message, suggestion: `Copy that file to a repository of ${owner}.` };
  }
  if (!path) return { repo, paths: CONFIG_PATHS };
  return { repo, paths: path.includes("/") ? [path] : [path, `.github/${path}`] };
}

async function resolveConfig(search: Search, knownTeams: string[]): Promise<Outcome> {
  const { owner, name } = search.home;
  let found = await findFile(search, name, CONFIG_PATHS);
  if (!found && !sameName(name, ".github")) found = await findFile(search, ".github", CONFIG_PATHS);
  if (!found) return { config: DEFAULT_CONFIG, faults: [] };

  const chain: { source: Source; file: Tree }[] = [];
  for (;;) {
    const { source, content: file } = found;
    if (Array.isArray(file)) return refusal(file);
    const parent = parentOf(file, owner);
    if (!parent)
      return buildConfig([file, ...chain.map((link) => link.file).reverse()], { owner, knownTeams });
    if ("message" in parent) return refusal([parent]);
    chain.push({ source, file });

    const refuse = (cause: string, suggestion: string) =>
      refusal([{ ...(childOf(file, "_extends") ?? file).place, message: `_extends: ${cause}.`, suggestion }]);
    if (chain.length === CHAIN_LIMIT) return refuse(`the chain has over ${CHAIN_LIMIT} files`, "Shorten it.");
    const next = await findFile(search, parent.repo, parent.paths);
    if (!next) {
      const cause = `${owner}/${parent.repo} has no file ${quote(parent.paths[0])}`;
      return refuse(cause, "Check the name, and that the App is installed on that repository.");
    }
    if (chain.some((link) => sameSource(link.source, next.source))) {
      return refuse(`it leads back to ${parent.repo}:${next.source.path}, in a loop`, "Remove this line.");
    }
    found = next;
  }
}

/**
 * Reads a repository's config, or else its owner's, and all that it extends. `sources` has every file looked
 * for, found or not, since a push to any of them changes the outcome. `knownTeams` exist without being configured.
 */
export async function loadConfig(
  repo: Search["home"],
  readFile: Search["readFile"],
  knownTeams: string[] = [],
): Promise<Outcome & { sources: Source[] }> {
  const sources: Source[] = [];
  return { ...(await resolveConfig({ home: repo, readFile, sources }, knownTeams)), sources };
}
