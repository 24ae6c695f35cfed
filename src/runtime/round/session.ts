import { setTimeout as sleep } from "node:timers/promises";
import { connect } from "../../github/api.js";
import { GitHubError, isRefusal } from "../../github/errors.js";
import { type Remote, repoPath } from "../../github/repo.js";
import { type RawRepo, toRepo } from "../../github/shapes.js";
import { type AppCredentials, clientWith, tokenForRepo } from "../../github/token-client.js";
import type { Repo } from "../../rules/model/thread.js";
import { SECOND } from "../../text/duration.js";
import { createMeter, type Meter } from "./meter.js";
import type { RoundSettings } from "./settings.js";

/** Signed in, to one repository. */
export interface Session {
  settings: RoundSettings;
  repo: Repo;
  archived: boolean;
  /** What the bot acts with. */
  token: string;
  /** The App that it acts as, if any. */
  app?: { slug: string; keepsState: boolean };
  meter: Meter;
  /** The way to the state's branches. */
  remote: Remote;
  /** Tries a request that is safe to repeat again after an outage, since no inbox holds it. */
  insist<T>(request: () => Promise<T>): Promise<T>;
}

/** A token belongs to no installation that the bot could name. A server replaces this with its own. */
const INSTALLATION_ID = 1;

const RETRY_AFTER = [1, 3, 9].map((seconds) => seconds * SECOND);
/** Long enough for the minute that a secondary limit asks for. */
const LONGEST_WAIT = 70 * SECOND;

export const pause = async ({ clock }: RoundSettings, duration: number): Promise<void> =>
  clock ? undefined : sleep(Math.max(0, duration));

async function insist<T>(settings: RoundSettings, request: () => Promise<T>): Promise<T> {
  for (const delay of RETRY_AFTER) {
    try {
      return await request();
    } catch (error) {
      if (!(error instanceof GitHubError) || error.kind === "refused" || error.status === 401) throw error;
      const wait = Math.max(delay, (error.details.retryAt ?? 0) - (settings.clock ?? Date.now)());
      if (wait > LONGEST_WAIT) throw error;
      await pause(settings, wait);
    }
  }
  return request();
}

async function signInAsApp(settings: RoundSettings, app: AppCredentials) {
  const { owner, name, apiUrl, clock = Date.now } = settings;
  const api = connect({ probot: clientWith(apiUrl, [], app), apiUrl, clock })();
  return insist(settings, () => tokenForRepo(api, owner, name)).catch((error) => {
    if (error.status === 401) throw new Error("GitHub refused the App's key. Check APP_ID and PRIVATE_KEY.");
    if (isRefusal(error, 404)) throw new Error(`The App is not installed on ${owner}/${name}. Install it.`);
    throw error;
  });
}

export async function signIn(settings: RoundSettings, meter = createMeter(Date.now)): Promise<Session> {
  const { owner, name, apiUrl, clock = Date.now } = settings;
  const app = settings.app && (await signInAsApp(settings, settings.app));
  const token = app?.token ?? settings.token ?? "";
  const keepsState = app?.permissions.contents === "write";
  // Unthrottled: these few requests must not queue behind the bot's.
  const api = connect({
    probot: clientWith(apiUrl, [meter.layer]),
    apiUrl,
    clock,
    token: keepsState ? token : (settings.token ?? token),
  })(INSTALLATION_ID);
  const path = repoPath({ api, repo: { id: 0, installationId: INSTALLATION_ID, owner, name } });
  const raw = await insist(settings, () => api.send<RawRepo>("GET", path)).catch((error) => {
    if (!isRefusal(error, 404)) throw error;
    throw new Error(`The token reaches no repository ${owner}/${name}. Check its name and the token.`);
  });
  const repo = toRepo(raw, INSTALLATION_ID);
  return {
    settings,
    repo,
    archived: raw.archived === true,
    token,
    app: app && { slug: app.slug, keepsState },
    meter,
    remote: { api, repo },
    insist: (request) => insist(settings, request),
  };
}
