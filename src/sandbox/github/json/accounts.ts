import type { App } from "../app.js";
import type { Hub } from "../hub.js";
import type { Account, Installation, Team } from "../model.js";
import { links, nodeId } from "./links.js";

const USER_LINKS =
  "avatar events followers following gists organizations received_events repos starred subscriptions".split(
    " ",
  );

export function userJson(hub: Hub, { id, login, type }: Account) {
  const url = `${hub.apiUrl}/users/${encodeURIComponent(login)}`;
  return {
    login,
    id,
    node_id: nodeId({ User: "U", Bot: "BOT", Organization: "O" }[type], id),
    url,
    html_url: `${hub.webUrl}/${type === "Bot" ? `apps/${login.replace("[bot]", "")}` : login}`,
    type,
    site_admin: false,
    gravatar_id: "",
    ...links(url, USER_LINKS),
  };
}

/** What is said of a user who is asked for by name or id. */
export const profileJson = (hub: Hub, account: Account) => ({
  ...userJson(hub, account),
  ...{ name: null, company: null, blog: null, location: null, email: null, hireable: null, bio: null },
  ...{ public_repos: 0, public_gists: 0, followers: 0, following: 0 },
  created_at: hub.iso(0),
  updated_at: hub.iso(0),
});

export function organizationJson(hub: Hub, { id, login }: Account) {
  const url = `${hub.apiUrl}/orgs/${login}`;
  const names = ["avatar", "events", "hooks", "issues", "members", "public_members", "repos"];
  return { login, id, node_id: nodeId("O", id), description: null, url, ...links(url, names) };
}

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
    description: null,
    external_url: hub.webUrl,
    created_at: hub.iso(0),
    updated_at: hub.iso(0),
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
  suspended_by: null,
  single_file_name: null,
  ...links(`${hub.apiUrl}/app/installations/${installation.id}`, ["access_tokens", "repositories"]),
});
