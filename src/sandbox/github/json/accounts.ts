import type { App } from "../app.js";
import type { Hub } from "../hub.js";
import type { Account, Installation, Team } from "../model.js";

export const nodeId = (type: string, id: number | string): string =>
  `${type}_${Buffer.from(String(id)).toString("base64url")}`;

export const userJson = (hub: Hub, { id, login, type }: Account) => ({
  login,
  id,
  node_id: nodeId({ User: "U", Bot: "BOT", Organization: "O" }[type], id),
  url: `${hub.apiUrl}/users/${encodeURIComponent(login)}`,
  html_url: `${hub.webUrl}/${type === "Bot" ? `apps/${login.replace("[bot]", "")}` : login}`,
  type,
  site_admin: false,
});

export const teamJson = ({ id, slug }: Team) => ({ id, node_id: nodeId("T", id), name: slug, slug });

/** The App behind a bot's account. */
export function appOf(hub: Hub, bot: Account): Pick<App, "id" | "slug" | "permissions" | "events"> {
  if (bot === hub.bot) return hub.app;
  return { id: bot.id, slug: bot.login.replace("[bot]", ""), permissions: { checks: "write" }, events: [] };
}

export function appJson(hub: Hub, bot = hub.bot) {
  const { id, slug, permissions, events } = appOf(hub, bot);
  return {
    id,
    node_id: nodeId("A", id),
    slug,
    name: slug,
    owner: userJson(hub, hub.installations[0]?.account ?? hub.bot),
    html_url: `${hub.webUrl}/apps/${slug}`,
    permissions,
    events,
  };
}

export const installationJson = (hub: Hub, installation: Installation) => ({
  id: installation.id,
  account: userJson(hub, installation.account),
  app_id: hub.app.id,
  app_slug: hub.app.slug,
  target_id: installation.account.id,
  target_type: installation.account.type,
  repository_selection: installation.selected ? "selected" : "all",
  html_url: `${hub.webUrl}/settings/installations/${installation.id}`,
  permissions: installation.permissions,
  events: hub.app.events,
  created_at: hub.iso(installation.createdAt),
  updated_at: hub.iso(installation.suspendedAt ?? installation.createdAt),
  suspended_at: hub.iso(installation.suspendedAt),
});
