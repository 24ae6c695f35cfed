import { type Environment, WEBHOOK_PATH } from "../../runtime/settings.js";

export const webhookPathOf = (env: Environment): string => env.WEBHOOK_PATH || WEBHOOK_PATH;

/** Where GitHub may send webhooks to reach a server with these variables, best first. */
export function hookUrls(env: Environment): string[] {
  const direct = env.PUBLIC_URL && env.PUBLIC_URL.replace(/\/+$/, "") + webhookPathOf(env);
  return [env.WEBHOOK_PROXY_URL, direct].filter((url): url is string => Boolean(url));
}
