import { Command, InvalidArgumentError } from "commander";
import { appSettingsUrl, type NewApp, readManifest, siteOf } from "../github/registration.js";
import { type Environment, readBotSettings } from "../runtime/settings.js";
import { readEnvFile, requireWritable, updateEnvFile } from "./setup/env-file.js";
import { register } from "./setup/flow.js";
import { hookUrls, webhookPathOf } from "./setup/hook-url.js";

interface Options {
  url?: string;
  proxy?: string;
  org?: string;
  name?: string;
  port: number;
  force?: boolean;
}

const ENV_FILE = ".env";

/** The App works only with these as they were when it was registered, so they are saved with it. */
const REMEMBERED = [
  "PUBLIC_URL",
  "WEBHOOK_PATH",
  "WEBHOOK_PROXY_URL",
  "GITHUB_API_URL",
  "GHE_HOST",
  "GHE_PROTOCOL",
];

const isWebUrl = (text: string): boolean => /^https?:\/\/[^\s']+$/i.test(text) && URL.canParse(text);

function readUrl(text: string): string {
  if (!isWebUrl(text)) throw new InvalidArgumentError("Write an address such as https://bot.example.org.");
  return text.replace(/\/+$/, "");
}

function readPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("Write a port number.");
  return Number(text);
}

function withOptions(env: Environment, { url, proxy }: Options): Environment {
  const path = webhookPathOf(env);
  if (!path.startsWith("/")) throw new Error("WEBHOOK_PATH must start with /.");
  // People often give the whole hook URL.
  const publicUrl = url?.endsWith(path) ? url.slice(0, -path.length) : url;
  return {
    ...env,
    PUBLIC_URL: publicUrl ?? env.PUBLIC_URL,
    WEBHOOK_PROXY_URL: proxy ?? (url ? undefined : env.WEBHOOK_PROXY_URL),
  };
}

function chooseHookUrl(env: Environment, apiUrl: string): string {
  const [hookUrl] = hookUrls(env);
  const advice =
    "Give the server's public address with --url https://bot.example.org, or on a laptop, start a channel at https://smee.io/new and give it with --proxy.";
  if (!hookUrl) throw new Error(`GitHub needs an address to send webhooks to. ${advice}`);
  if (!isWebUrl(hookUrl)) throw new Error("WEBHOOK_PROXY_URL must be an http or https URL.");
  const { hostname } = new URL(hookUrl);
  if (hostname === "smee.io" && !env.WEBHOOK_PROXY_URL)
    throw new Error("A smee.io channel is not the server's address. Give it with --proxy.");
  if (siteOf(apiUrl) === "https://github.com" && /^(?:localhost|127\.[\d.]+|\[::1\])$/.test(hostname))
    throw new Error(`github.com cannot reach ${hostname}. ${advice}`);
  return hookUrl;
}

function variablesOf({ id, pem, webhook_secret }: NewApp, env: Environment): Record<string, string> {
  if (!id || !pem || !webhook_secret) throw new Error("GitHub's answer lacks the id, the key or the secret");
  return {
    APP_ID: String(id),
    // On one line and without quotes, the file also suits Docker and systemd.
    PRIVATE_KEY: Buffer.from(pem).toString("base64"),
    WEBHOOK_SECRET: webhook_secret,
    ...Object.fromEntries(REMEMBERED.flatMap((name) => (env[name] ? [[name, env[name]]] : []))),
  };
}

function nextSteps(app: NewApp, env: Environment): string {
  const target = `http://localhost:${env.PORT || 3000}${webhookPathOf(env)}`;
  const steps = [
    `Install it on your repositories: ${app.html_url}/installations/new`,
    "Start the server: fcpbot serve (in a checkout, npm start)",
    env.WEBHOOK_PROXY_URL
      ? `Forward its webhooks: npx smee-client --url ${env.WEBHOOK_PROXY_URL} --target ${target}`
      : `Have ${hookUrls(env)[0]} reach ${target} (HOST=0.0.0.0 listens beyond this machine)`,
    "Check it all: fcpbot doctor",
    `Comment on an issue: @${app.slug} help`,
  ];
  return steps.map((step, index) => `  ${index + 1}. ${step}`).join("\n");
}

async function setup(options: Options): Promise<void> {
  requireWritable(ENV_FILE);
  const env = withOptions({ ...readEnvFile(ENV_FILE), ...process.env }, options);
  const { apiUrl, publicUrl } = readBotSettings(env);
  if (env.APP_ID && !options.force)
    throw new Error(
      `APP_ID is already set. Check that App with "fcpbot doctor", or register another with --force.`,
    );
  const org = options.org ?? (env.GH_ORG || undefined);
  const manifest = readManifest();
  const app = await register(
    {
      apiUrl,
      formUrl: appSettingsUrl(apiUrl, org, "new"),
      manifest: {
        ...manifest,
        name: options.name ?? manifest.name,
        url: manifest.url ?? publicUrl ?? `${siteOf(apiUrl)}/${org ?? ""}`,
        hook_attributes: { url: chooseHookUrl(env, apiUrl) },
      },
      keep: (app) => updateEnvFile(ENV_FILE, variablesOf(app, env)),
    },
    options.port,
    (url) => {
      console.log(`Open ${url} to register the App for ${org ?? "your own account"}.`);
      if (!org) console.log("It can be installed only there. For an organization, start again with --org.");
    },
  );
  console.log(`\nRegistered ${app.slug}, and saved its credentials in ${ENV_FILE}. Next:`);
  console.log(nextSteps(app, env));
}

export const command = new Command("setup")
  .description("Register a GitHub App in the browser, and write its credentials to .env")
  .option("--url <url>", "the server's public address (default: PUBLIC_URL)", readUrl)
  .option("--proxy <url>", "a smee.io channel to receive webhooks (default: WEBHOOK_PROXY_URL)", readUrl)
  .option("--org <login>", "the organization that will own and use the App (default: your account)")
  .option("--name <name>", "the App's name, which must be unique on GitHub")
  .option("--port <number>", "the port of the setup page, on localhost", readPort, 3000)
  .option("--force", "register another App though there is one; old values stay in .env as comments")
  .action(setup);
