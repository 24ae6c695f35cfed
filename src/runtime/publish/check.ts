import { absentOn } from "../../github/errors.js";
import { findCheckRun, putCheckRun } from "../../github/pulls.js";
import { checkReport } from "../../messages/check.js";
import { digest } from "../../text/digest.js";
import { slugOf } from "../services.js";
import type { Publisher } from "./publisher.js";

/** One run on the head, and one on the merge-queue group if there is one. */
export async function publishCheck(publisher: Publisher): Promise<void> {
  const { remote, state, services } = publisher;
  const { gate, thread } = state;
  if (!gate) return;
  const report = checkReport(publisher, gate.verdicts);
  const hash = digest(report);
  const commits = gate.queueHead ? [gate.head, gate.queueHead] : [gate.head];
  for (const commit of commits) {
    if (state.checks[commit]?.hash === hash) continue;
    const known = state.checks[commit]?.id ?? (await findCheckRun(remote, commit, await slugOf(services)));
    const put = (id?: number) => putCheckRun(remote, commit, id, report, thread.url);
    const id = (known === undefined ? undefined : await put(known).catch(absentOn(404))) ?? (await put());
    state.checks = {
      ...Object.fromEntries(Object.entries(state.checks).filter(([other]) => commits.includes(other))),
      [commit]: { id, hash },
    };
    await publisher.save();
  }
}
