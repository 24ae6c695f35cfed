import { z } from "zod";
import { setAssigned } from "../actions/threads.js";
import type { Hub } from "../hub.js";
import { issueJson } from "../json/threads.js";
import type { Account, Thread } from "../model.js";
import { bodyOf, type Call, routes, threadOf } from "./context.js";

const MOST_ASSIGNEES = 10;

function isAssignable(hub: Hub, thread: Thread, account: Account): boolean {
  const { repo, comments } = thread;
  const isInvolved =
    repo.roles.has(account) ||
    [thread, ...comments].some(({ author }) => author === account) ||
    [...repo.owner.teams.values()].some(({ members }) => members.includes(account));
  return account.type === "User" && (isInvolved || !hub.strictAccess);
}

async function accountsIn(c: Call): Promise<Account[]> {
  const { assignees } = await bodyOf(c, z.object({ assignees: z.array(z.string()) }));
  return assignees.flatMap((login) => c.var.hub.lookUp(login) ?? []);
}

/** Whoever cannot be assigned is left out without a word. */
export const assigneeRoutes = routes()
  .post("/issues/:number{\\d+}/assignees", async (c) => {
    const { hub, bot } = c.var;
    const thread = threadOf(c);
    for (const account of await accountsIn(c)) {
      if (thread.assignees.length < MOST_ASSIGNEES && isAssignable(hub, thread, account))
        setAssigned(bot, thread, account.login, true);
    }
    return c.json(issueJson(hub, thread), 201);
  })
  .delete("/issues/:number{\\d+}/assignees", async (c) => {
    const thread = threadOf(c);
    for (const { login } of await accountsIn(c)) setAssigned(c.var.bot, thread, login, false);
    return c.json(issueJson(c.var.hub, thread));
  });
