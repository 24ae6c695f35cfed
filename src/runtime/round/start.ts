import { CONFIG_PATHS } from "../../config/load.js";
import { absentOn } from "../../github/errors.js";
import { listCommits } from "../../github/git-data.js";
import { DAY } from "../../text/duration.js";
import type { Intake } from "../intake.js";
import { timeOf } from "../intake.js";
import type { Session } from "./session.js";

/** When the file was last committed. */
export function committedAt({ remote, insist }: Session, path: string): Promise<number | undefined> {
  return insist(async () => {
    for await (const { at } of listCommits(remote, { path })) return at;
    return undefined;
  }).catch(absentOn(404, 409));
}

/**
 * From when on commands are meant for the bot, on its first round. Runs before this one may have been cancelled, so
 * that is when the workflow, or else the config, was committed. But nothing older than a day runs late.
 */
export async function firstServedAt(session: Session, hinted: Intake["events"]): Promise<number> {
  const now = session.meter.now();
  const path = session.settings.workflowPath ?? CONFIG_PATHS[0];
  const committed = await committedAt(session, path);
  return Math.min(
    now,
    Math.max(now - DAY, committed ?? now),
    ...hinted.flatMap((item) => (item.to === "thread" && timeOf(item.event)) || []),
  );
}
