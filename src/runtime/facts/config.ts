import { CONFIG_PATHS, type Fault, loadConfig, type Source, sameSource } from "../../config/load.js";
import { type Config, DEFAULT_CONFIG } from "../../config/schema.js";
import { inParallel } from "../../github/api.js";
import { getRepo, lastChanged, readFile, sibling } from "../../github/repo.js";
import type { Repo } from "../../rules/model/thread.js";
import { turnedOn } from "../../rules/turned-on.js";
import { type RepoRecord, readRepo, type StoredConfig } from "../../store/repos.js";
import { digest } from "../../text/digest.js";
import { sameName } from "../../text/names.js";
import { githubTime, remoteOf, type Services, save } from "../services.js";
import { operatorRoster } from "./roster.js";

/** Stands in for a file too large to fetch, which the loader then refuses for its size. */
const OVERSIZED = 2 ** 20;

/** `mayRead` is asked about files in the owner's other repositories; one that it denies does not exist. */
export async function fetchConfig(
  services: Services,
  repo: Repo,
  ref?: string,
  mayRead = async (_: Source) => true,
) {
  const remote = remoteOf(services, repo);
  const read = async (name: string, path: string) => {
    const isOwn = sameName(name, repo.name);
    if (!isOwn && !(await mayRead({ repo: name, path }))) return undefined;
    const file = await (isOwn ? readFile(remote, path, ref) : readFile(sibling(remote, name), path));
    return file === "too-large" ? new Uint8Array(OVERSIZED) : file;
  };
  return loadConfig(repo, read, Object.keys((await operatorRoster(services)) ?? {}));
}

/** Whether the text of the owner's repository `name` may be quoted on this one's threads. */
const mayQuote = async (services: Services, repo: Repo, name: string): Promise<boolean> =>
  repo.private || (await getRepo(sibling(remoteOf(services, repo), name)))?.private === false;

/** A fault quotes its file, so one in a private repository is only said to exist. */
async function quotable(services: Services, repo: Repo, fault: Fault): Promise<Fault> {
  const name = fault.repo?.split("/").at(-1);
  if (!name || (await mayQuote(services, repo, name))) return fault;
  const message = "A config that this one inherits from a private repository is invalid.";
  return {
    file: CONFIG_PATHS[0],
    line: 1,
    message,
    suggestion: 'The operator can see why with "fcpbot doctor".',
  };
}

/** Anyone can open a pull request, so its `_extends` reaches no private file that is not in use already. */
export async function proposedConfigFaults(
  services: Services,
  { repo, config }: RepoRecord,
  head?: string,
): Promise<Fault[]> {
  const isInUse = (source: Source) => config?.sources.some((known) => sameSource(known, source));
  const { faults } = await fetchConfig(
    services,
    repo,
    head,
    async (source) => isInUse(source) || mayQuote(services, repo, source.repo),
  );
  return inParallel(faults, (fault) => quotable(services, repo, fault));
}

/** When each handle and section of the new config was turned on: with the commit, but not before the last look. */
async function datesOf(
  services: Services,
  repo: Repo,
  config: Config,
  sources: Source[],
  before?: StoredConfig,
) {
  if (!before || before.neverValid) return undefined;
  const [was, is] = [turnedOn(before.config), turnedOn(config)];
  const remote = remoteOf(services, repo);
  const commits = is.every((key) => was.includes(key))
    ? []
    : await inParallel(sources, ({ repo: name, path }) =>
        lastChanged(sameName(name, repo.name) ? remote : sibling(remote, name), path),
      );
  const at = Math.max(
    before.loadedAt + githubTime(services) - services.clock(),
    ...commits.map((time) => time ?? 0),
  );
  return Object.fromEntries(is.map((key) => [key, was.includes(key) ? (before.turnedOnAt?.[key] ?? 0) : at]));
}

/** Reads the config again and stores it. While it is invalid, the last valid one stays in force. */
export async function reloadConfig(services: Services, repo: Repo): Promise<StoredConfig> {
  const loadedAt = services.clock();
  const { config, faults, sources } = await fetchConfig(services, repo);
  const fault = faults[0] && (await quotable(services, repo, faults[0]));
  const before = (await readRepo(services.store, repo.id))?.config;
  // Another lane has read it since this one began.
  if (before && before.loadedAt > loadedAt) return before;
  const wasValid = before !== undefined && !before.neverValid;
  const stored: StoredConfig = config
    ? { config, sources, loadedAt, turnedOnAt: await datesOf(services, repo, config, sources, before) }
    : {
        config: before?.config ?? DEFAULT_CONFIG,
        turnedOnAt: before?.turnedOnAt,
        fault,
        neverValid: wasValid ? undefined : true,
        sources,
        loadedAt,
      };
  const changed = digest(stored.config) !== digest(before?.config ?? DEFAULT_CONFIG);
  await save(services, {
    repo: { id: repo.id, config: stored },
    events: changed ? [{ to: "repo", repoId: repo.id, event: { type: "config-changed" } }] : [],
  });
  return stored;
}
