import { z } from "zod";
import { hasName, sameName } from "../../../text/names.js";
import { addLabels, createLabel, deleteLabel, labelNamed, removeLabel } from "../actions/labels.js";
import { closeThread, editThread, openThread, reopenThread } from "../actions/threads.js";
import { userJson } from "../json/accounts.js";
import { nodeId } from "../json/links.js";
import { labelJson } from "../json/repos.js";
import { issueJson } from "../json/threads.js";
import { isShown, type Label, type Thread } from "../model.js";
import { found } from "../refusal.js";
import { bodyOf, type Call, permit, routes, threadOf } from "./context.js";
import { listJson, threadsAsAsked, updatedSince } from "./lists.js";

const labelNames = z.array(
  z.union([z.string(), z.object({ name: z.string() }).transform(({ name }) => name)]),
);
const text = z
  .string()
  .nullable()
  .transform((given) => given ?? "");

const opening = z.object({
  title: z.string(),
  body: text.optional(),
  labels: labelNames.optional(),
  assignees: z.array(z.string()).optional(),
});

const update = opening
  .omit({ assignees: true })
  .extend({
    state: z.enum(["open", "closed"]),
    state_reason: z.enum(["completed", "not_planned", "duplicate", "reopened"]).nullable(),
  })
  .partial();

const newLabel = z.object({
  name: z.string(),
  color: z.string().optional(),
  description: z.string().nullish(),
});

const jsonOfLabel = (c: Call) => (label: Label) => labelJson(c.var.hub, c.var.repo, label);

function listIssues(c: Call): Response {
  permit(c, "issues");
  const { labels, creator } = c.req.query();
  const wanted = labels?.split(",").filter(Boolean) ?? [];
  const matches = (thread: Thread) =>
    isShown(thread) &&
    wanted.every((name) => labelNamed(thread, name.trim())) &&
    (!creator || sameName(thread.author.login, creator));
  const threads = threadsAsAsked(c, updatedSince(c, c.var.repo.threads).filter(matches));
  return listJson(c, threads, (thread) => issueJson(c.var.hub, thread));
}

export async function updateThread(c: Call, thread: Thread): Promise<Thread> {
  const { bot } = c.var;
  const { labels, state, state_reason, ...texts } = await bodyOf(c, update);
  editThread(bot, thread, texts);
  if (labels) {
    for (const { name } of thread.labels) if (!hasName(labels, name)) removeLabel(bot, thread, name);
    addLabels(bot, thread, labels);
  }
  if (state === "closed") closeThread(bot, thread, state_reason ?? undefined);
  if (state === "open") reopenThread(bot, thread);
  return thread;
}

export const issueRoutes = routes()
  .get("/issues", listIssues)
  .post("/issues", async (c) => {
    permit(c, "issues");
    return c.json(issueJson(c.var.hub, openThread(c.var.bot, c.var.repo, await bodyOf(c, opening))), 201);
  })
  .get("/issues/:number{\\d+}", (c) => c.json(issueJson(c.var.hub, threadOf(c))))
  .patch("/issues/:number{\\d+}", async (c) =>
    c.json(issueJson(c.var.hub, await updateThread(c, threadOf(c)))),
  )
  .get("/issues/:number{\\d+}/events", (c) => {
    const { hub } = c.var;
    const events = [...threadOf(c).history.entries()].filter(([, { listed }]) => listed);
    return listJson(c, events, ([id, { listed, by, at }]) => ({
      ...{
        id,
        node_id: nodeId("E", id),
        url: c.req.url,
        commit_id: null,
        commit_url: null,
        performed_via_github_app: null,
      },
      ...listed,
      actor: userJson(hub, by),
      created_at: hub.iso(at),
    }));
  })
  .get("/issues/:number{\\d+}/labels", (c) => listJson(c, threadOf(c).labels, jsonOfLabel(c)))
  .post("/issues/:number{\\d+}/labels", async (c) => {
    const thread = threadOf(c);
    const given = await bodyOf(c, z.union([labelNames.min(1), z.object({ labels: labelNames.min(1) })]));
    addLabels(c.var.bot, thread, Array.isArray(given) ? given : given.labels);
    return c.json(thread.labels.map(jsonOfLabel(c)));
  })
  .delete("/issues/:number{\\d+}/labels/:name", (c) => {
    const thread = threadOf(c);
    removeLabel(c.var.bot, thread, c.req.param("name"));
    return c.json(thread.labels.map(jsonOfLabel(c)));
  })
  .get("/labels", (c) => {
    permit(c, "issues", "pull_requests");
    return listJson(c, c.var.repo.labels, jsonOfLabel(c));
  })
  .get("/labels/:name", (c) => {
    permit(c, "issues", "pull_requests");
    return c.json(jsonOfLabel(c)(found(labelNamed(c.var.repo, c.req.param("name")))));
  })
  .delete("/labels/:name", (c) => {
    permit(c, "issues", "pull_requests");
    deleteLabel(c.var.bot, c.var.repo, c.req.param("name"));
    return c.body(null, 204);
  })
  .post("/labels", async (c) => {
    permit(c, "issues", "pull_requests");
    return c.json(jsonOfLabel(c)(createLabel(c.var.bot, c.var.repo, await bodyOf(c, newLabel))), 201);
  });
