import type { Repo } from "../../rules/model/thread.js";
import { hasName } from "../../text/names.js";

export interface ChatSettings {
  slack?: { url: string };
  zulip?: { url: string; email: string; apiKey: string; channel: string };
  /** The private repositories that may be spoken of, as `owner/name`, `owner/*` or `*`. */
  privateRepos: string[];
}

export const mayBeTold = ({ privateRepos }: ChatSettings, repo: Repo): boolean =>
  !repo.private ||
  ["*", `${repo.owner}/*`, `${repo.owner}/${repo.name}`].some((name) => hasName(privateRepos, name));
