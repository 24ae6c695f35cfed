import { z } from "zod";
import {
  type CheckUpdate,
  createCheckRun,
  createStatus,
  keptRuns,
  latestCheck,
  updateCheckRun,
} from "../actions/checks.js";
import { resolveRef } from "../git.js";
import { appOf } from "../json/accounts.js";
import { checkRunJson, statusJson } from "../json/checks.js";
import { repoUrl } from "../json/links.js";
import { repoJson } from "../json/repos.js";
import { type CheckRun, CONCLUSIONS } from "../model.js";
import { found, Refusal } from "../refusal.js";
import { bodyOf, type Call, notAccessible, permit, routes } from "./context.js";
import { choice, listJson, pageOf } from "./lists.js";

const annotation = z.looseObject({
  path: z.string().min(1),
  start_line: z.int().positive(),
  end_line: z.int().positive(),
  annotation_level: z.enum(["notice", "warning", "failure"]),
  message: z.string().min(1).max(65_536),
  title: z.string().max(255).optional(),
});

const action = z.object({
  label: z.string().max(20),
  description: z.string().max(40),
  identifier: z.string().max(20),
});

const changes = z
  .object({
    name: z.string().min(1),
    status: z.enum(["queued", "in_progress", "completed"]),
    conclusion: z.enum(CONCLUSIONS),
    external_id: z.string(),
    details_url: z.url({ protocol: /^https?$/ }),
    actions: z.array(action).max(3),
    output: z.object({
      title: z.string(),
      summary: z.string().max(65_535),
      text: z.string().max(65_535).optional(),
      annotations: z.array(annotation).max(50).default([]),
    }),
  })
  .partial();

const asUpdate = ({ external_id, details_url, ...rest }: z.infer<typeof changes>): CheckUpdate => ({
  ...rest,
  externalId: external_id,
  detailsUrl: details_url,
});

const newStatus = z.object({
  state: z.enum(["error", "failure", "pending", "success"]),
  context: z.string().default("default"),
  description: z.string().max(140).nullish(),
  target_url: z.url({ protocol: /^https?$/ }).nullish(),
});

const jsonOf = (c: Call, run: CheckRun) => checkRunJson(c.var.hub, c.var.repo, run);

function runOf(c: Call): CheckRun {
  permit(c, "checks");
  return found(keptRuns(c.var.hub, c.var.repo).find(({ id }) => String(id) === c.req.param("id")));
}

export const checkRoutes = routes()
  .post("/check-runs", async (c) => {
    permit(c, "checks");
    const given = await bodyOf(c, changes.extend({ name: z.string().min(1), head_sha: z.string() }));
    return c.json(
      jsonOf(c, createCheckRun(c.var.bot, c.var.repo, given.head_sha, given.name, asUpdate(given))),
      201,
    );
  })
  .get("/check-runs/:id", (c) => c.json(jsonOf(c, runOf(c))))
  .patch("/check-runs/:id", async (c) => {
    const run = runOf(c);
    if (run.by !== c.var.hub.bot || c.var.hub.options.workflow) throw notAccessible();
    updateCheckRun(c.var.bot, c.var.repo, run, asUpdate(await bodyOf(c, changes)));
    return c.json(jsonOf(c, run));
  })
  .post("/statuses/:sha", async (c) => {
    const { hub, bot, repo } = c.var;
    permit(c, "statuses");
    const { target_url, description, ...given } = await bodyOf(c, newStatus);
    const details = {
      sha: c.req.param("sha"),
      targetUrl: target_url ?? undefined,
      description: description ?? undefined,
    };
    return c.json(statusJson(hub, repo, createStatus(bot, repo, { ...given, ...details })), 201);
  })
  .get("/commits/:ref/statuses", (c) => {
    const { hub, repo } = c.var;
    permit(c, "statuses");
    const { sha } = found(resolveRef(repo, c.req.param("ref")));
    const newestFirst = repo.statuses.filter((status) => status.sha === sha).reverse();
    return listJson(c, newestFirst, (status) => statusJson(hub, repo, status));
  })
  .get("/commits/:ref/status", (c) => {
    const { hub, repo } = c.var;
    permit(c, "statuses");
    const { sha } = found(resolveRef(repo, c.req.param("ref")));
    const onCommit = repo.statuses.filter((status) => status.sha === sha);
    const latest = [...new Map(onCommit.map((status) => [status.context.toLowerCase(), status])).values()];
    const states = latest.map(({ state }) => (state === "error" ? "failure" : state));
    return c.json({
      state:
        (["failure", "pending", "success"] as const).find((state) => states.includes(state)) ?? "pending",
      sha,
      total_count: latest.length,
      statuses: pageOf(c, latest).map((status) => statusJson(hub, repo, status)),
      repository: repoJson(hub, repo),
      commit_url: `${repoUrl(hub, repo)}/commits/${sha}`,
      url: c.req.url,
    });
  })
  .get("/commits/:ref/check-runs", (c) => {
    const { hub, repo } = c.var;
    permit(c, "checks");
    const commit = resolveRef(repo, c.req.param("ref"));
    if (!commit) throw new Refusal(422, `No commit found for SHA: ${c.req.param("ref")}`);
    const { check_name, app_id } = c.req.query();
    const all = choice(c, "filter", ["latest", "all"]) === "all";
    const runs = keptRuns(hub, repo)
      .filter(
        ({ sha, name, by }) =>
          sha === commit.sha &&
          name === (check_name ?? name) &&
          (!app_id || app_id === String(appOf(hub, by).id)),
      )
      .filter((run) => all || run === latestCheck(hub, repo, run))
      .reverse();
    return c.json({ total_count: runs.length, check_runs: pageOf(c, runs).map((run) => jsonOf(c, run)) });
  });
