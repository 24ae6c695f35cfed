import { appSettingsUrl, getInstallations, getRegistration } from "../../github/registration.js";
import type { Repo } from "../../rules/model/thread.js";
import { createServices } from "../../runtime/bot.js";
import { operatorRoster } from "../../runtime/facts/roster.js";
import { createProbot } from "../../runtime/server.js";
import { describeError, type Services } from "../../runtime/services.js";
import { type Environment, readBotSettings, readSettings, type Settings } from "../../runtime/settings.js";
import { openStore } from "../../store/open.js";
import type { Store } from "../../store/store.js";
import { hookUrls, webhookPathOf } from "../setup/hook-url.js";
import { checkGrants, checkHook, checkInstallation, signInFault } from "./app.js";
import { checkDeliveries } from "./deliveries.js";
import { type Finding, fault, ok } from "./finding.js";
import { checkInstalledRepos, checkRepo, findNamedRepo } from "./repos.js";
import { checkStore } from "./store.js";
import { type Trial, tryOut } from "./trial.js";

/** The server's own code reads rosters and configs, so that the two cannot disagree. It gets a scratch store. */
const scratchServices = async (settings: Settings, store: Store): Promise<Services> =>
  createServices(store, await createProbot({ ...settings, logLevel: "silent" }), settings);

async function checkRoster(services: Services): Promise<Finding> {
  // The server only logs why it could not be read.
  let complaint = "";
  const log = { info() {}, error() {}, warn: (text: unknown) => (complaint = String(text)) };
  const teams = await operatorRoster({ ...services, log });
  return teams
    ? ok(`TEAMS_URL lists teams: ${Object.keys(teams).length}.`)
    : fault(
        complaint.replace(", so its last good copy serves", ""),
        'Have it answer with JSON such as {"teams": {"T-lang": {"members": ["alice"]}}}, or unset it.',
      );
}

interface Scope {
  /** The repositories to check. With none, all are. */
  named: string[];
  /** Those in the store. */
  known: Repo[];
  trial?: Trial;
}

async function* checkGitHub(services: Services, env: Environment, { named, known, trial }: Scope) {
  const { apiUrl } = services.settings;
  const api = services.api();
  try {
    const app = await getRegistration(api);
    const settingsUrl = appSettingsUrl(apiUrl, app.org, app.slug);
    yield ok(`Signed in to ${apiUrl} as the App ${app.slug}.`);
    yield* checkGrants(app, settingsUrl);
    yield await checkHook(api, hookUrls(env), webhookPathOf(env), settingsUrl);
    // A trial makes a delivery of its own, which says more than the earlier ones.
    if (!trial) yield await checkDeliveries(api);

    const installations = await getInstallations(api);
    if (installations.length === 0)
      yield fault("The App is not installed anywhere.", `Install it at ${app.url}/installations/new`);
    for (const installation of installations) {
      yield checkInstallation(installation, app);
      if (named.length === 0 && !trial && !installation.suspended)
        yield* await checkInstalledRepos(services, installation, known);
    }
    for (const name of named) {
      const repo = await findNamedRepo(services, installations, name);
      yield* "level" in repo ? [repo] : await checkRepo(services, repo);
    }
    if (trial) {
      const repo = await findNamedRepo(services, installations, trial.repo);
      yield* "level" in repo ? [repo] : tryOut(services, repo, trial);
    }
  } catch (error) {
    yield signInFault(error, apiUrl);
  }
}

/** The settings' error has a heading, a line for each variable at fault, and perhaps advice. */
function settingsFault(error: unknown): Finding {
  const lines = describeError(error).split("\n").slice(1);
  const problems = lines.filter((line) => line.startsWith(" ")).map((line) => line.trim());
  return fault(problems.join("\n"), lines[problems.length] ?? "Correct that in the environment or in .env.");
}

/** Everything that is right or wrong with a deployment, as it is found. Only a trial changes anything. */
export async function* examine(
  env: Environment,
  named: string[] = [],
  trial?: Trial,
): AsyncGenerator<Finding> {
  let settings: Settings | undefined;
  try {
    settings = readSettings(env);
    yield ok("APP_ID, the private key and WEBHOOK_SECRET are set.");
  } catch (error) {
    yield settingsFault(error);
  }

  const scratch = await openStore(":memory:").catch((error: Error) => error);
  if (scratch instanceof Error) {
    yield fault("SQLite does not load, so nothing more was checked.", `${describeError(scratch.cause)}.`);
    return;
  }
  try {
    const databaseUrl = env.DATABASE_URL?.trim() ? env.DATABASE_URL : readBotSettings({}).databaseUrl;
    const { findings, known } = await checkStore(databaseUrl);
    yield* findings;
    if (!settings) return;
    const services = await scratchServices(settings, scratch);
    if (settings.teamsUrl) yield await checkRoster(services);
    yield* checkGitHub(services, env, { named, known, trial });
  } finally {
    await scratch.close();
  }
}
