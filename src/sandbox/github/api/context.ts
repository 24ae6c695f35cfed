import { type Context, Hono } from "hono";
import type { z } from "zod";
import { resolveRef } from "../git.js";
import type { Actor, Hub } from "../hub.js";
import { type Commit, type Installation, isShown, type Repo, type Thread } from "../model.js";
import { found, Refusal } from "../refusal.js";

export interface Env {
  Variables: {
    hub: Hub;
    /** The App, as the author of what it writes. */
    bot: Actor;
    /** Whose token the request carries; unset under `/app`, which takes a JWT. */
    installation: Installation;
    /** Set under `/repos/{owner}/{repo}` and `/repositories/{id}`. */
    repo: Repo;
  };
}

export type Call = Context<Env>;

export const routes = (): Hono<Env> => new Hono<Env>();

/** Thrown where something has a new address. */
export class Moved extends Error {
  constructor(readonly path: string) {
    super("Moved Permanently");
  }
}

export const notAccessible = (): Refusal => new Refusal(403, "Resource not accessible by integration");

/** Requires one of these App permissions. A public repository outside the installation can only be read. */
export function permit(c: Call, ...anyOf: string[]): void {
  const { hub, installation, repo } = c.var;
  const reading = c.req.method === "GET";
  const allowed =
    repo && !hub.reaches(installation, repo)
      ? reading
      : anyOf.some(
          (name) => installation.permissions[name] === "write" || (reading && installation.permissions[name]),
        );
  if (!allowed) throw notAccessible();
}

export function permitThread(c: Call, thread: Thread): void {
  permit(c, thread.pull ? "pull_requests" : "issues");
  if (!isShown(thread)) throw new Refusal(410, "Issues are disabled for this repo");
}

export const commitAt = (c: Call, ref: string): Commit =>
  found(resolveRef(c.var.repo, ref), `No commit found for the ref ${ref}`);

export const canSee = ({ hub, installation }: Env["Variables"], repo: Repo): boolean =>
  hub.repos.includes(repo) && (!repo.private || hub.reaches(installation, repo));

/** The thread that `:number` names, if the App may do this to it. */
export function threadOf(c: Call): Thread {
  const { repo } = c.var;
  const number = Number(c.req.param("number"));
  const gone = repo.departed.get(number);
  if (gone === "deleted") throw new Refusal(410, "This issue was deleted");
  if (gone && canSee(c.var, gone.repo) && c.req.path.includes(`/issues/${number}`)) {
    const rest = new URL(c.req.url).pathname.replace(/^.*?\/issues\/\d+/, "");
    throw new Moved(`/repositories/${gone.repo.id}/issues/${gone.number}${rest}`);
  }
  const thread = found(repo.threads.find((other) => other.number === number));
  permitThread(c, thread);
  return thread;
}

export async function bodyOf<T>(c: Call, schema: z.ZodType<T>): Promise<T> {
  const json = await c.req.json().catch(() => {
    throw new Refusal(400, "Problems parsing JSON");
  });
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map(({ path, message }) => `For '${path.join("/")}': ${message}.`);
  throw new Refusal(422, `Invalid request.\n\n${faults.join("\n")}`);
}
