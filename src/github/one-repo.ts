import type { Repo } from "../rules/model/thread.js";
import { sameName } from "../text/names.js";
import type { Api } from "./api.js";
import { absentOn } from "./errors.js";
import type { RawRepo } from "./shapes.js";
import { answerOf, type Layer } from "./token-client.js";

const REPO_PATH = /^\/(?:repos\/[^/?]+|repositories)\/[^/?]+/;

/**
 * Whatever the token could reach, the bot writes only to `repo`, and reads only it and public repositories. So
 * nothing more private than the repository can get into the state that is kept there.
 */
export function confinedTo(repo: Repo, api: Api): Layer {
  const own = [`/repos/${repo.owner}/${repo.name}`, `/repositories/${repo.id}`];
  const known = new Map<string, boolean | undefined>();
  const mayRead = (raw: RawRepo) => raw.id === repo.id || raw.private === false;
  return async ({ method, url }, send) => {
    const path = REPO_PATH.exec(url)?.[0];
    if (!path || own.some((name) => sameName(name, path))) return send();
    if (method !== "GET") throw answerOf(403, "A workflow writes only to its own repository");
    if (known.get(path) === false) throw answerOf(404, "Not Found");
    // Most such reads look for a config that is not there, so the question is asked only of what was found.
    const answer = await send();
    if (!known.has(path)) known.set(path, (await api.get(path, mayRead).catch(absentOn(404))) ?? false);
    if (!known.get(path)) throw answerOf(404, "Not Found");
    return answer;
  };
}
