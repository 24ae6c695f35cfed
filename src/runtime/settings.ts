import { createPrivateKey } from "node:crypto";
import { getPrivateKey } from "@probot/get-private-key";
import { z } from "zod";
import { MINUTE, parseDuration, SECOND } from "../text/duration.js";
import type { ChatSettings } from "./chat/settings.js";

export const WEBHOOK_PATH = "/api/github/webhooks";

/** What the operator decides, apart from how the App signs in and listens. */
export interface BotSettings {
  apiUrl: string;
  databaseUrl: string;
  /** The store is thrown away afterwards, so nothing waits for the disk. */
  temporaryStore?: boolean;
  catchUpEvery: number;
  publicUrl?: string;
  dashboardToken?: string;
  teamsUrl?: string;
  /** The page of the workflow run that the bot is in, which shows what a commit status has no room for. */
  runUrl?: string;
  chat?: ChatSettings;
  /** With a clock of its own, the bot sets no timers and works only in `settle`. */
  clock?: () => number;
}

export interface Settings extends BotSettings {
  appId: number;
  privateKey: string;
  webhookSecret: string;
  webhookPath?: string;
  host: string;
  port: number;
  logLevel: string;
  logFormat?: "json" | "pretty";
  /** Spaces out writes, as GitHub asks. */
  throttle: boolean;
}

export type Environment = Record<string, string | undefined>;

const webUrl = z.url({ protocol: /^https?$/, error: "must be an http or https URL" });
const baseUrl = webUrl.transform((url) => url.replace(/\/+$/, ""));
const wholeNumber = (error: string, max: number) =>
  z.string({ error: "is not set" }).regex(/^\d+$/, error).transform(Number).pipe(z.number().max(max, error));

const botVariables = z.object({
  GITHUB_API_URL: baseUrl.optional(),
  GHE_HOST: z.string().optional(),
  GHE_PROTOCOL: z.enum(["http", "https"], "must be http or https").default("https"),
  DATABASE_URL: z
    .string()
    .refine(
      (url) => !/^(?!postgres(?:ql)?:)\w+:\/\//i.test(url),
      "must be a file's path, or start with postgres://",
    )
    .default("data/fcpbot.db"),
  CATCH_UP_EVERY: z
    .string()
    .transform(parseDuration)
    .pipe(z.number("must be a duration, such as 10m").min(SECOND, "must be at least 1s"))
    .default(10 * MINUTE),
  PUBLIC_URL: baseUrl.optional(),
  DASHBOARD_TOKEN: z.string().optional(),
  TEAMS_URL: webUrl.optional(),
  SLACK_WEBHOOK_URL: webUrl.optional(),
  CHAT_PRIVATE_REPOS: z.string().default(""),
});

const needed = z.string("is not set, though another ZULIP_ variable is");
const zulipVariables = z.object({
  ZULIP_URL: needed.pipe(baseUrl),
  ZULIP_EMAIL: needed,
  ZULIP_API_KEY: needed,
  ZULIP_CHANNEL: needed,
});

const serverVariables = z.object({
  APP_ID: wholeNumber("must be the App's numeric id", Number.MAX_SAFE_INTEGER),
  WEBHOOK_SECRET: z.string("is not set, so anyone could forge a vote"),
  WEBHOOK_PATH: z.string().startsWith("/", "must start with /").optional(),
  HOST: z.string().default("localhost"),
  PORT: wholeNumber("must be a port number", 65_535).default(3000),
  LOG_LEVEL: z
    .enum(
      ["trace", "debug", "info", "warn", "error", "fatal", "silent"],
      "must be trace, debug, info, warn, error, fatal or silent",
    )
    .default("info"),
  LOG_FORMAT: z.enum(["json", "pretty"], "must be json or pretty").optional(),
  THROTTLE: z.stringbool("must be on or off").optional(),
});

/** An empty variable counts as unset. No message repeats a value, which may be a secret. */
export function check<Schema extends z.ZodType>(
  schema: Schema,
  env: Environment,
): { data?: z.output<Schema>; problems: string[] } {
  const { data, error } = schema.safeParse(
    Object.fromEntries(Object.entries(env).filter(([, value]) => value?.trim())),
  );
  return {
    data,
    problems: (error?.issues ?? []).map(({ path, message }) => `${path.join(".")} ${message}.`),
  };
}

export const refusal = (problems: string[], advice = ""): Error =>
  new Error(
    `the environment is not ready.\n${problems.map((problem) => `  ${problem}\n`).join("")}${advice}`.trimEnd(),
  );

function readZulip(env: Environment): ChatSettings["zulip"] {
  if (!Object.keys(zulipVariables.shape).some((name) => env[name])) return undefined;
  const { data, problems } = check(zulipVariables, env);
  if (!data) throw refusal(problems);
  return {
    url: data.ZULIP_URL,
    email: data.ZULIP_EMAIL,
    apiKey: data.ZULIP_API_KEY,
    channel: data.ZULIP_CHANNEL,
  };
}

export function readBotSettings(env: Environment): BotSettings {
  const { data, problems } = check(botVariables, env);
  if (!data) throw refusal(problems);
  return {
    apiUrl:
      data.GITHUB_API_URL ??
      (data.GHE_HOST ? `${data.GHE_PROTOCOL}://${data.GHE_HOST}/api/v3` : "https://api.github.com"),
    databaseUrl: data.DATABASE_URL,
    catchUpEvery: data.CATCH_UP_EVERY,
    publicUrl: data.PUBLIC_URL,
    dashboardToken: data.DASHBOARD_TOKEN,
    teamsUrl: data.TEAMS_URL,
    chat: {
      slack: data.SLACK_WEBHOOK_URL ? { url: data.SLACK_WEBHOOK_URL } : undefined,
      zulip: readZulip(env),
      privateRepos: data.CHAT_PRIVATE_REPOS.split(/[\s,]+/).filter(Boolean),
    },
  };
}

export function readPrivateKey(env: Environment): { key?: string; problems: string[] } {
  try {
    const key = getPrivateKey({ env });
    if (!key) return { problems: ["PRIVATE_KEY is not set, and neither is PRIVATE_KEY_PATH."] };
    createPrivateKey(key);
    return { key, problems: [] };
  } catch (error) {
    return { problems: [`PRIVATE_KEY or PRIVATE_KEY_PATH gives no usable key: ${(error as Error).message}`] };
  }
}

export const isLoopback = (url: string): boolean =>
  ["localhost", "127.0.0.1", "[::1]"].includes(new URL(url).hostname);

/** Throws one error that names every variable at fault. */
export function readSettings(env: Environment): Settings {
  const bot = readBotSettings(env);
  const { data, problems } = check(serverVariables, env);
  const { key, problems: keyProblems } = readPrivateKey(env);
  if (!data || !key) {
    throw refusal(
      [...problems, ...keyProblems],
      "Run `fcpbot setup` to register a GitHub App and write its credentials to .env, or `fcpbot playground` to try the bot without one.",
    );
  }
  return {
    ...bot,
    appId: data.APP_ID,
    privateKey: key,
    webhookSecret: data.WEBHOOK_SECRET,
    webhookPath: data.WEBHOOK_PATH,
    host: data.HOST,
    port: data.PORT,
    logLevel: data.LOG_LEVEL,
    logFormat: data.LOG_FORMAT,
    // An emulator on this machine has no limits to respect.
    throttle: data.THROTTLE ?? !isLoopback(bot.apiUrl),
  };
}
