import { readFileSync } from "node:fs";
import { ProbotOctokit } from "probot";
import { parse } from "yaml";
import { SECOND } from "../text/duration.js";
import { type Api, route } from "./api.js";
import { absentOn, toGitHubError } from "./errors.js";
import type { Answer, Schema } from "./types.js";

/** What an App asks for, or what an installation has accepted. */
export interface Grants {
  permissions: Record<string, string>;
  events: string[];
}

/** What app.yml asks for and the bot can do without. */
export const OPTIONAL_GRANTS: Grants = { permissions: { statuses: "read" }, events: ["status"] };

export interface Manifest {
  name: string;
  url?: string;
  default_permissions: Grants["permissions"];
  default_events: Grants["events"];
}

/** The package's own app.yml. Probot would read the one in the working folder. */
export const readManifest = (): Manifest =>
  parse(readFileSync(new URL("../../app.yml", import.meta.url), "utf8"));

/** The site that goes with an API: github.com, an Enterprise Server, or a subdomain of ghe.com. */
export const siteOf = (apiUrl: string): string =>
  apiUrl.endsWith("/api/v3") ? apiUrl.replace(/\/api\/v3$/, "") : apiUrl.replace("//api.", "//");

export const appSettingsUrl = (apiUrl: string, org: string | undefined, page: string): string =>
  `${siteOf(apiUrl)}${org ? route`/organizations/${org}` : ""}/settings/apps/${page}`;

export type NewApp = Pick<
  Answer<"apps/create-from-manifest">,
  "id" | "pem" | "webhook_secret" | "html_url"
> & { slug: string };

/** The last step of the manifest flow. A code works once, so it is not tried again. */
export async function redeemManifestCode(apiUrl: string, code: string): Promise<NewApp> {
  const octokit = new ProbotOctokit({
    baseUrl: apiUrl,
    retry: { enabled: false },
    throttle: { enabled: false },
  });
  try {
    const request = { signal: AbortSignal.timeout(30 * SECOND) };
    const { data } = await octokit.request("POST /app-manifests/{code}/conversions", { code, request });
    return data as NewApp;
  } catch (error) {
    throw toGitHubError(error, "POST /app-manifests/…/conversions", Date.now());
  }
}

export interface Registration extends Grants {
  slug: string;
  /** Absent when a person owns the App. */
  org?: string;
  url: string;
}

const granted = (permissions: Record<string, string | undefined> = {}): Grants["permissions"] =>
  Object.fromEntries(Object.entries(permissions).flatMap(([name, level]) => (level ? [[name, level]] : [])));

export async function getRegistration(api: Api): Promise<Registration> {
  const {
    slug = "",
    html_url,
    owner,
    permissions,
    events = [],
  } = await api.send<NonNullable<Schema<"integration">>>("GET", "/app");
  const org = owner && "type" in owner && owner.type === "Organization" ? owner.login : undefined;
  return { slug, org, url: html_url, permissions: granted(permissions), events };
}

/** Absent if the App has no webhook, or the server does not tell. */
export const getHook = (api: Api): Promise<Schema<"webhook-config"> | undefined> =>
  api.send<Schema<"webhook-config">>("GET", "/app/hook/config").catch(absentOn(403, 404));

export interface Installation extends Grants {
  id: number;
  owner: string;
  isOrg: boolean;
  url: string;
  suspended: boolean;
}

function toInstallation(raw: Schema<"installation">): Installation {
  const { id, account, html_url, suspended_at, permissions, events = [] } = raw;
  // An enterprise has a slug instead of a login.
  const owner = account && ("login" in account ? account.login : account.slug);
  return {
    id,
    owner: owner ?? `installation ${id}`,
    isOrg: Boolean(account && "type" in account && account.type === "Organization"),
    url: html_url,
    suspended: Boolean(suspended_at),
    permissions: granted(permissions),
    events,
  };
}

export const getInstallations = (api: Api): Promise<Installation[]> =>
  api.list("/app/installations", toInstallation);
