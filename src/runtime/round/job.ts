import { appendFile } from "node:fs/promises";
import { failureSummary, type RoundReport, roundSummary, warningsIn } from "../../messages/round.js";
import { describeError, type Services } from "../services.js";
import type { Environment } from "../settings.js";
import { explained } from "./failure.js";
import { type Hint, readHint } from "./hint.js";
import { type RoundOptions, runRound } from "./round.js";
import { readRoundSettings } from "./settings.js";

export interface JobOptions extends Pick<RoundOptions, "drop" | "signal"> {
  output: Pick<Console, "log" | "error">;
  clock?: () => number;
}

/** A runner obeys commands that it finds in the output, and a title could hold one. */
const inert = (text: string): string => text.replaceAll("##[", "## [").replace(/^(\s*):(?=:)/gm, "$1: ");

function logTo(output: JobOptions["output"]): Services["log"] {
  // The lanes give their details first, and the message last.
  const write = (...parts: unknown[]) => output.error(inert(`fcpbot: ${parts.at(-1)}`));
  // What went well is in the summary.
  return { info() {}, warn: write, error: write };
}

async function hintIn(env: Environment, log: Services["log"]): Promise<Hint | undefined> {
  const { GITHUB_EVENT_NAME: name, GITHUB_EVENT_PATH: path } = env;
  if (!name || !path) return undefined;
  return readHint(name, path).catch((error) => {
    const cause = error instanceof SyntaxError ? "it is not JSON" : describeError(error);
    log.warn(`Cannot read GITHUB_EVENT_PATH (${cause}), so the run goes on without its event.`);
    return undefined;
  });
}

/** A round as a workflow's job: it takes its settings and its event from the environment, and writes the summary. */
export async function runJob(env: Environment, options: JobOptions): Promise<RoundReport> {
  const { output, clock, drop, signal } = options;
  const log = logTo(output);

  /** In a workflow, this shows on the run's page. */
  function annotate(level: "warning" | "error", text: string): void {
    if (env.GITHUB_ACTIONS === "true")
      output.log(`::${level} title=fcpbot::${inert(text).replace(/[%\r\n]/g, encodeURIComponent)}`);
  }

  async function summarize(markdown: string): Promise<void> {
    if (!env.GITHUB_STEP_SUMMARY) return;
    await appendFile(env.GITHUB_STEP_SUMMARY, markdown).catch((error) =>
      log.warn(`Cannot write the job summary: ${describeError(error)}.`),
    );
  }

  try {
    const settings = { ...readRoundSettings(env), clock };
    const report = await explained(runRound(settings, { log, hint: await hintIn(env, log), drop, signal }));
    const summary = roundSummary(report);
    output.log(inert(summary.trimEnd()));
    await summarize(summary);
    for (const { text, isFailure } of warningsIn(report)) annotate(isFailure ? "error" : "warning", text);
    return report;
  } catch (error) {
    annotate("error", describeError(error));
    await summarize(failureSummary(describeError(error)));
    throw error;
  }
}
