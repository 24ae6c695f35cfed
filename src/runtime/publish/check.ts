import { createCheckRun, createStatus, repeatCheckRun } from "../../github/checks.js";
import { absentOn } from "../../github/errors.js";
import { type CheckReport, checkReport } from "../../messages/check.js";
import { digest } from "../../text/digest.js";
import { DAY } from "../../text/duration.js";
import { isSharedLogin, shownVerdicts } from "../facts/shown-check.js";
import { githubTime, slugOf } from "../services.js";
import type { Publisher } from "./publisher.js";

async function show(
  { remote, services, state }: Publisher,
  commit: string,
  report: CheckReport,
): Promise<number> {
  const { url } = state.thread;
  const status = isSharedLogin(await slugOf(services))
    ? await createStatus(remote, commit, report, services.settings.runUrl ?? url).catch(absentOn(404))
    : undefined;
  return status ?? createCheckRun(remote, commit, report, url);
}

/** Keeps the newest run if it says the same, unless it is old: GitHub expires runs. */
async function showAgain({ remote, services }: Publisher, commit: string, report: CheckReport) {
  const run = (await shownVerdicts(remote, commit, await slugOf(services))).at(-1);
  const isSame = run?.passed === report.passed && run.summary === report.summary;
  if (!isSame || run.at + DAY < githubTime(services)) return undefined;
  return repeatCheckRun(remote, run.id, report).catch(absentOn());
}

/** On the head, and on the merge-queue group if there is one. */
export async function publishCheck(publisher: Publisher): Promise<void> {
  const { state } = publisher;
  const { gate } = state;
  if (!gate) return;
  const report = checkReport(publisher, gate.verdicts);
  const commits = gate.queueHead ? [gate.head, gate.queueHead] : [gate.head];
  for (const commit of commits) {
    const known = state.checks[commit];
    if (known?.hash === digest(report) || (report.passed && (await publisher.withholdsPass(commit))))
      continue;
    const mayBeShown = known ? !known.hash : publisher.failures > 0 || state.recovery !== undefined;
    if (known?.hash) {
      // If the answer is lost, GitHub may show either verdict.
      known.hash = undefined;
      await publisher.save();
    }
    const id =
      (mayBeShown && (await showAgain(publisher, commit, report))) || (await show(publisher, commit, report));
    state.checks = {
      ...Object.fromEntries(Object.entries(state.checks).filter(([other]) => commits.includes(other))),
      [commit]: { id, hash: digest(report) },
    };
    await publisher.save();
  }
}
