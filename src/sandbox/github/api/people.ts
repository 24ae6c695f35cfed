import { sameName } from "../../../text/names.js";
import { profileJson, userJson } from "../json/accounts.js";
import type { Account, Role } from "../model.js";
import { found } from "../refusal.js";
import { type Call, notAccessible, permit, routes } from "./context.js";
import { listJson } from "./lists.js";

export const accountRoutes = routes()
  .get("/users/:login", (c) => c.json(profileJson(c.var.hub, found(c.var.hub.lookUp(c.req.param("login"))))))
  .get("/user/:id", (c) => {
    const { hub } = c.var;
    return c.json(profileJson(hub, found(hub.accounts.find(({ id }) => String(id) === c.req.param("id")))));
  })
  .get("/orgs/:org/teams/:slug/members", (c) => {
    const { account: org } = c.var.installation;
    permit(c, "members");
    const team = sameName(org.login, c.req.param("org"))
      ? org.teams.get(c.req.param("slug").toLowerCase())
      : undefined;
    return listJson(c, found(team).members, (member) => userJson(c.var.hub, member));
  });

/** Least first, each with its name in `permissions`. */
const LADDER = Object.entries({
  read: "pull",
  triage: "triage",
  write: "push",
  maintain: "maintain",
  admin: "admin",
});

/** The older `permission` field knows only three roles. */
const FOLDED = { read: "read", triage: "read", write: "write", maintain: "write", admin: "admin" };

function grantsOf(role: Role | undefined): Record<string, boolean> {
  const rank = LADDER.findIndex(([name]) => name === role);
  return Object.fromEntries(LADDER.map(([, grant], index) => [grant, index <= rank]));
}

const collaboratorJson = (c: Call, account: Account, role: Role | undefined) => ({
  ...userJson(c.var.hub, account),
  permissions: grantsOf(role),
  role_name: role ?? "",
});

/** Who has access is not public, even where the repository is. */
function permitAccessList(c: Call): void {
  if (!c.var.hub.reaches(c.var.installation, c.var.repo)) throw notAccessible();
  permit(c, "metadata");
}

export const collaboratorRoutes = routes()
  .get("/collaborators", (c) => {
    permitAccessList(c);
    const least = c.req.query("permission") ?? "pull";
    const chosen = [...c.var.repo.roles].filter(([, role]) => grantsOf(role)[least]);
    return listJson(c, chosen, ([account, role]) => collaboratorJson(c, account, role));
  })
  .get("/collaborators/:login/permission", (c) => {
    const { hub, repo } = c.var;
    permitAccessList(c);
    const login = c.req.param("login");
    const account = found(hub.lookUp(login), `${login} is not a user`);
    const role = repo.roles.get(account) ?? (repo.private ? undefined : "read");
    return c.json({
      permission: role ? FOLDED[role] : "none",
      role_name: role ?? "",
      user: collaboratorJson(c, account, role),
    });
  });
