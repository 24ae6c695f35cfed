import { z } from "zod";
import { HOUR } from "../../../text/duration.js";
import { hasName } from "../../../text/names.js";
import type { Hub } from "../hub.js";
import { appJson, installationJson } from "../json/accounts.js";
import { repoJson } from "../json/repos.js";
import { found, Refusal } from "../refusal.js";
import { type Attempt, succeeded } from "../webhooks.js";
import { requireActive } from "./auth.js";
import { bodyOf, type Call, routes } from "./context.js";
import { choice, link, listJson, pageOf, pageSize } from "./lists.js";

const installationOf = (c: Call) =>
  found(c.var.hub.installations.find(({ id }) => String(id) === c.req.param("id")));

const attemptOf = (c: Call) =>
  found(c.var.hub.webhooks.recent().find(({ id }) => String(id) === c.req.param("id")));

const statusCode = ({ status }: Attempt): number => status ?? 502;

/** As text, because `JSON.stringify` cannot write an id this large as a number. */
function attemptJson(hub: Hub, attempt: Attempt, details: object = {}): string {
  const { id, webhook, at, redelivery, status } = attempt;
  const failure = status ? `Invalid HTTP Response: ${status}` : "failed to connect to host";
  const rest = JSON.stringify({
    guid: webhook.guid,
    delivered_at: hub.iso(at),
    redelivery,
    duration: 0,
    status: succeeded(attempt) ? "OK" : failure,
    status_code: statusCode(attempt),
    event: webhook.event,
    action: webhook.action ?? null,
    installation_id: webhook.installationId,
    repository_id: webhook.repositoryId ?? null,
    ...details,
  });
  return `{"id":${id},${rest.slice(1)}`;
}

const jsonText = (c: Call, text: string) =>
  c.body(text, 200, { "content-type": "application/json; charset=utf-8" });

/** A redirect fails to deliver, but the filter counts it as a success. */
function listDeliveries(c: Call): Response {
  const { hub } = c.var;
  const status = c.req.query("status") && choice(c, "status", ["success", "failure"]);
  const cursor = /^\d+$/.exec(c.req.query("cursor") ?? "")?.[0];
  const remaining = hub.webhooks
    .recent()
    .filter((attempt) => !status || statusCode(attempt) < 400 === (status === "success"))
    .filter(({ id }) => !cursor || id <= BigInt(cursor));
  const page = remaining.splice(0, pageSize(c));
  if (remaining[0]) c.header("link", link(c, "next", "cursor", remaining[0].id));
  return jsonText(c, `[${page.map((attempt) => attemptJson(hub, attempt)).join(",")}]`);
}

async function createToken(c: Call): Promise<Response> {
  const { hub } = c.var;
  const whole = installationOf(c);
  requireActive(whole);
  const wanted = z.object({ repositories: z.array(z.string()).optional() });
  const { repositories: names } = (await c.req.text()) ? await bodyOf(c, wanted) : {};
  const repos = names && hub.reposOf(whole).filter(({ name }) => hasName(names, name));
  if (repos?.length !== names?.length)
    throw new Refusal(422, "There is at least one repository that does not exist or is not accessible.");
  const installation = repos ? { ...whole, partOf: whole, selected: new Set(repos) } : whole;
  const { permissions, repository_selection } = installationJson(hub, installation);
  const token = hub.issueToken(installation);
  return c.json({ token, expires_at: hub.iso(Date.now() + HOUR), permissions, repository_selection }, 201);
}

export const appRoutes = routes()
  .get("/app", (c) => c.json({ ...appJson(c.var.hub), installations_count: c.var.hub.installations.length }))
  .get("/app/installations", (c) =>
    listJson(c, c.var.hub.installations, (installation) => installationJson(c.var.hub, installation)),
  )
  .get("/app/installations/:id", (c) => c.json(installationJson(c.var.hub, installationOf(c))))
  .get("/repos/:owner/:repo/installation", (c) => {
    const { hub } = c.var;
    const repo = found(hub.repo(`${c.req.param("owner")}/${c.req.param("repo")}`));
    return c.json(installationJson(hub, found(hub.installationOf(repo))));
  })
  .post("/app/installations/:id/access_tokens", createToken)
  .get("/app/hook/config", (c) =>
    c.json({ url: c.var.hub.webhooks.url, content_type: "json", insecure_ssl: "0", secret: "********" }),
  )
  .get("/app/hook/deliveries", listDeliveries)
  .get("/app/hook/deliveries/:id", (c) => {
    const { hub } = c.var;
    const attempt = attemptOf(c);
    const request = {
      headers: hub.webhooks.headersOf(attempt.webhook),
      payload: JSON.parse(attempt.webhook.json),
    };
    return jsonText(c, attemptJson(hub, attempt, { request, response: { headers: null, payload: null } }));
  })
  .post("/app/hook/deliveries/:id/attempts", (c) => {
    c.var.hub.webhooks.pending.push(attemptOf(c).webhook);
    return c.json({}, 202);
  })
  .get("/installation/repositories", (c) => {
    const { hub, installation } = c.var;
    const repos = hub.reposOf(installation);
    return c.json({
      total_count: repos.length,
      repository_selection: installationJson(hub, installation).repository_selection,
      repositories: pageOf(c, repos).map((repo) => repoJson(hub, repo)),
    });
  });
