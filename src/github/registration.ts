import { readFileSync } from "node:fs";
import { ProbotOctokit } from "probot";
import { parse } from "yaml";
import { SECOND } from "../text/duration.js";
import { type Api, route } from "./api.js";
import { absentOn, toGitHubError } from "./errors.js";

/** What an App asks for, or what an installation has accepted. */
export interface Grants {
  permissions: Record<string, string>;
  events: string[];
}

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

export interface NewApp {
  id: number;
  slug: string;
  pem: string;
  webhook_secret: string | null;
  html_url: string;
}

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

interface RawAccount {
  login?: string;
  /** An enterprise has this instead of a login. */
  slug?: string;
  type?: string;
}

export interface Registration extends Grants {
  slug: string;
  /** Absent when a person owns the App. */
  org?: string;
  url: string;
}

export function getRegistration(api: Api): Promise<Registration> {
  type Raw = Grants & { slug: string; html_url: string; owner?: RawAccount | null };
  return api.send<Raw>("GET", "/app").then(({ slug, html_url, owner, permissions = {}, events = [] }) => ({
    slug,
    org: owner?.type === "Organization" ? owner.login : undefined,
    url: html_url,
    permissions,
    events,
  }));
}

/** Absent if the App has no webhook, or the server does not tell. */
export const getHook = (api: Api): Promise<{ url?: string; content_type?: string } | undefined> =>
  api.send<{ url?: string }>("GET", "/app/hook/config").catch(absentOn(403, 404));

export interface Installation extends Grants {
  id: number;
  owner: string;
  isOrg: boolean;
  url: string;
  suspended: boolean;
}

export async function getInstallations(api: Api): Promise<Installation[]> {
  type Raw = Grants & { id: number; account?: RawAccount; html_url: string; suspended_at?: string | null };
  const all = await api.list("/app/installations", (raw: Raw) => raw);
  return all.map(({ id, account, html_url, suspended_at, permissions = {}, events = [] }) => ({
    id,
    owner: account?.login ?? account?.slug ?? `installation ${id}`,
    isOrg: account?.type === "Organization",
    url: html_url,
    suspended: Boolean(suspended_at),
    permissions,
    events,
  }));
}
