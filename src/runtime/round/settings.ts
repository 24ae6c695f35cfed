import { z } from "zod";
import type { AppCredentials } from "../../github/token-client.js";
import {
  type BotSettings,
  check,
  type Environment,
  isLoopback,
  readBotSettings,
  readPrivateKey,
  refusal,
} from "../settings.js";

/** For one round on one repository. With a `clock` of its own, a round never waits. */
export interface RoundSettings extends BotSettings {
  owner: string;
  name: string;
  token?: string;
  /** With these, the bot acts as that App. */
  app?: AppCredentials;
  /** Spaces out writes, as GitHub asks. */
  throttle: boolean;
  /** The workflow that started this, as a path in the repository. */
  workflowPath?: string;
}

const variables = z.object({
  GITHUB_REPOSITORY: z
    .string("is not set. Set it to the repository, such as acme/widgets")
    .trim()
    .regex(/^[\w.-]+\/[\w.-]+$/, "must be an owner and a name, such as acme/widgets"),
  GITHUB_TOKEN: z
    .string()
    .trim()
    .regex(/^[!-~]+$/, "must be one token, with no space or line break in it")
    .optional(),
  APP_ID: z.string().trim().regex(/^\d+$/, "must be the App's numeric id").transform(Number).optional(),
  GITHUB_SERVER_URL: z.string().optional(),
  GITHUB_RUN_ID: z.string().optional(),
  GITHUB_WORKFLOW_REF: z.string().optional(),
  THROTTLE: z.stringbool("must be on or off").optional(),
});

/** Half of an App's credentials is refused: going on with the plain token would quietly trust every writer. */
function readApp(env: Environment, appId: number | undefined): RoundSettings["app"] {
  if (appId === undefined && !env.PRIVATE_KEY?.trim() && !env.PRIVATE_KEY_PATH?.trim()) return undefined;
  if (appId === undefined) throw refusal(["APP_ID is not set, though the App's key is."]);
  const { key, problems } = readPrivateKey(env);
  if (!key) throw refusal(problems, "In a workflow, check that the job's environment holds the secret.");
  return { appId, privateKey: key };
}

/** `repository` stands in for `GITHUB_REPOSITORY`. */
export function readRoundSettings(env: Environment, repository = env.GITHUB_REPOSITORY): RoundSettings {
  const bot = readBotSettings(env);
  const { data, problems } = check(variables, { ...env, GITHUB_REPOSITORY: repository });
  if (!data) throw refusal(problems);
  const { GITHUB_REPOSITORY: fullName, GITHUB_SERVER_URL: serverUrl, GITHUB_RUN_ID: runId } = data;
  const app = readApp(env, data.APP_ID);
  if (!app && !data.GITHUB_TOKEN)
    throw refusal(
      ["GITHUB_TOKEN is not set."],
      "In a workflow, pass `github.token`. Elsewhere, use a token that reaches the repository.",
    );
  const [owner = "", name = ""] = fullName.split("/");
  return {
    ...bot,
    owner,
    name,
    token: data.GITHUB_TOKEN,
    app,
    throttle: data.THROTTLE ?? !isLoopback(bot.apiUrl),
    runUrl: serverUrl && runId ? `${serverUrl}/${fullName}/actions/runs/${runId}` : undefined,
    workflowPath: /\/(\.github\/workflows\/[^@]+)@/.exec(data.GITHUB_WORKFLOW_REF ?? "")?.[1],
  };
}
