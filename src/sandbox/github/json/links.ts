import type { Hub } from "../hub.js";
import { fullName, type Repo } from "../model.js";

export const nodeId = (type: string, id: number | string): string =>
  `${type}_${Buffer.from(String(id)).toString("base64url")}`;

export const repoUrl = (hub: Hub, repo: Repo): string => `${hub.apiUrl}/repos/${fullName(repo)}`;
export const repoPage = (hub: Hub, repo: Repo): string => `${hub.webUrl}/${fullName(repo)}`;

/** The `NAME_url` fields that GitHub's schemas require. The bot follows none, so they need not lead anywhere. */
export function links(base: string, names: string[]): Record<string, string> {
  const fields: Record<string, string> = {};
  for (const name of names) fields[`${name}_url`] = `${base}/${name}`;
  return fields;
}

/** The same for `_links`. */
export const hrefs = (base: string, names: string[]) =>
  Object.fromEntries(names.map((name) => [name, { href: `${base}/${name}` }]));
