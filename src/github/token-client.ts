import { ProbotOctokit } from "probot";
import { type Api, route } from "./api.js";
import type { Schema } from "./types.js";

/** A request on its way out, which a layer may change. */
export interface Outgoing {
  method: string;
  /** The path and the query. */
  url: string;
  data?: unknown;
}

export interface Answer {
  status: number;
  headers: Record<string, string | number | undefined>;
  data: unknown;
}

/** Stands between the bot and GitHub. It calls `send` at most once. */
export type Layer = (request: Outgoing, send: () => Promise<Answer>) => Promise<Answer>;

export interface AppCredentials {
  appId: number;
  privateKey: string;
}

/** What `connect` takes in place of a Probot. The first layer is the nearest to GitHub. */
export function clientWith(
  apiUrl: string,
  layers: Layer[],
  app?: AppCredentials,
): { auth(): Promise<ProbotOctokit> } {
  const Client = ProbotOctokit.plugin((octokit) => {
    for (const layer of layers) {
      octokit.hook.wrap("request", async (request, options) => {
        type Response = Awaited<ReturnType<typeof request>>;
        return (await layer(options, async () => request(options))) as Response;
      });
    }
  }).defaults({ baseUrl: apiUrl, auth: app, retry: { enabled: false } });
  return { auth: async () => new Client({ throttle: { enabled: false } }) };
}

/** For a layer to throw: it is handled as if GitHub had answered so. */
export const answerOf = (status: number, message: string, headers: Answer["headers"] = {}): Error =>
  Object.assign(new Error(message), { status, response: { headers } });

/** Whether the request changes something. GraphQL's queries are POSTs too. */
export const isWriting = ({ method, url, data }: Outgoing): boolean =>
  url === "/graphql" ? /^\s*mutation/.test((data as { query: string }).query) : method !== "GET";

export interface AppToken {
  token: string;
  slug: string;
  permissions: Schema<"app-permissions">;
}

/** Signs in as an App, with a token that reaches this one repository. */
export async function tokenForRepo(app: Api, owner: string, name: string): Promise<AppToken> {
  const { id, app_slug, permissions } = await app.send<Schema<"installation">>(
    "GET",
    route`/repos/${owner}/${name}/installation`,
  );
  const { token } = await app.send<Schema<"installation-token">>(
    "POST",
    route`/app/installations/${id}/access_tokens`,
    {
      repositories: [name],
    },
  );
  return { token, slug: app_slug, permissions };
}
