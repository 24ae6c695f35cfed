import { LRUCache } from "lru-cache";
import type { Probot, ProbotOctokit } from "probot";
import { MINUTE } from "../text/duration.js";

/** An Octokit for each installation, and under 0, one for the App. */
export interface Clients {
  of(installationId: number): Promise<ProbotOctokit>;
  /** GitHub has turned this client's token down, so the next request asks for another. */
  discard(installationId: number, client: ProbotOctokit): void;
}

/** A token lasts an hour, and a request may wait for the throttle after getting it. */
const TOKEN_USED_FOR = 50 * MINUTE;

/**
 * An installation's client holds a plain token. Left to itself, Octokit guesses from each path how to sign it, and
 * so sends the App's JWT for a label named "installation". It also asks the wrong address for a token when it
 * refreshes one, and when the request is for GraphQL on Enterprise Server.
 */
export function createClients(
  probot: Pick<Probot, "auth">,
  tokenOf: (installationId: number) => Promise<string>,
): Clients {
  async function create(installationId: number): Promise<ProbotOctokit> {
    const Client = (await probot.auth()).constructor as new (options: object) => ProbotOctokit;
    const auth = installationId ? { token: await tokenOf(installationId) } : undefined;
    return new Client({ ...(auth && { auth }), throttle: { enabled: false } });
  }
  const clients = new LRUCache<number, ProbotOctokit>({
    max: 1000,
    ttl: TOKEN_USED_FOR,
    ignoreFetchAbort: true,
    fetchMethod: create,
  });
  return {
    of: (installationId) => clients.forceFetch(installationId),
    discard(installationId, client) {
      if (clients.peek(installationId) === client) clients.delete(installationId);
    },
  };
}
