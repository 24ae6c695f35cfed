import { loadConfig } from "../../config/load.js";
import { DEFAULT_CONFIG } from "../../config/schema.js";
import { readFile, sibling } from "../../github/repo.js";
import type { Repo } from "../../rules/model/thread.js";
import { readRepo, type StoredConfig } from "../../store/repos.js";
import { digest } from "../../text/digest.js";
import { sameName } from "../../text/names.js";
import { remoteOf, type Services, save } from "../services.js";
import { operatorRoster } from "./roster.js";

/** Stands in for a file too large to fetch, which the loader then refuses for its size. */
const OVERSIZED = 2 ** 20;

/** The config on the default branch, or with the repository's own files as they are at `ref`. */
export async function fetchConfig(services: Services, repo: Repo, ref?: string) {
  const remote = remoteOf(services, repo);
  const read = async (name: string, path: string) => {
    const file = await (sameName(name, repo.name)
      ? readFile(remote, path, ref)
      : readFile(sibling(remote, name), path));
    return file === "too-large" ? new Uint8Array(OVERSIZED) : file;
  };
  return loadConfig(repo, read, Object.keys((await operatorRoster(services)) ?? {}));
}

/** Reads the config again and stores it. While it is invalid, the last valid one stays in force. */
export async function reloadConfig(services: Services, repo: Repo): Promise<StoredConfig> {
  const loadedAt = services.clock();
  const { config, faults, sources } = await fetchConfig(services, repo);
  const before = (await readRepo(services.store, repo.id))?.config;
  // Another lane has read it since this one began.
  if (before && before.loadedAt > loadedAt) return before;
  const wasValid = before !== undefined && !before.neverValid;
  const stored: StoredConfig = config
    ? { config, sources, loadedAt }
    : {
        config: before?.config ?? DEFAULT_CONFIG,
        fault: faults[0],
        neverValid: wasValid ? undefined : true,
        sources,
        loadedAt,
      };
  const changed = digest(stored.config) !== digest(before?.config ?? DEFAULT_CONFIG);
  await save(services, {
    repo: { id: repo.id, config: stored },
    mail: changed ? [{ to: "repo", repoId: repo.id, event: { type: "config-changed" } }] : [],
  });
  return stored;
}
