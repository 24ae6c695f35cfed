import { readFile } from "node:fs/promises";
import type { Webhook } from "../../github/webhooks.js";
import type { Repo } from "../../rules/model/thread.js";
import { TAG } from "../../rules/tags.js";
import { decodeText } from "../../text/decode.js";
import { digest } from "../../text/digest.js";
import { type Intake, intakeOf } from "../intake.js";
import type { Services } from "../services.js";

/** The event that started a run. It saves requests and says who did what, and the catch-up does without it. */
export interface Hint {
  name: string;
  payload: object;
}

export async function readHint(name: string, path: string): Promise<Hint> {
  const payload: unknown = JSON.parse(decodeText(await readFile(path)));
  if (typeof payload !== "object" || payload === null) throw new Error("it holds no event");
  return { name, payload };
}

interface Payload {
  action?: string;
  repository?: { id?: number };
  changes?: { new_repository?: { private?: boolean } };
  workflow_run?: { head_sha: string };
}

/** The inbox's events for a hint, as if a webhook had brought it. */
export async function eventsOf(services: Services, repo: Repo, hint: Hint): Promise<Intake["events"]> {
  const { action, repository, changes, workflow_run } = hint.payload as Payload;
  if (repository?.id !== repo.id) return [];
  // The checks of a workflow start no event of their own, and do not mark their pull request as updated.
  if (hint.name === "workflow_run" && action === "completed" && workflow_run)
    return [
      { to: "tagged", repoId: repo.id, tag: TAG.head(workflow_run.head_sha), event: { type: "changed" } },
    ];
  // Not even the name of a private repository may get into the state.
  const hasVanished = action === "transferred" && changes?.new_repository?.private !== false;
  const webhook: Webhook = {
    // The same for a run that is run again.
    id: digest(hint),
    name: hint.name === "pull_request_target" ? "pull_request" : hint.name,
    payload: {
      ...hint.payload,
      action: hasVanished ? "deleted" : action,
      installation: { id: repo.installationId },
    },
  };
  return (await intakeOf(services, webhook))?.events ?? [];
}
