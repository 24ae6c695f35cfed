import { Command, InvalidArgumentError } from "commander";
import { examine } from "./doctor/examine.js";
import { formatFinding } from "./doctor/finding.js";
import { environment } from "./environment.js";

function readRepoName(text: string): string {
  if (!/^[\w-]+\/[\w.-]+$/.test(text)) throw new InvalidArgumentError("Write it as owner/name.");
  return text;
}

/** The first Ctrl-C lets a trial clean up, and the second ends the process. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => controller.abort());
  return controller.signal;
}

export const command = new Command("doctor")
  .description(
    "Check the credentials, the App, its deliveries, the store and each config, and say how to fix each fault",
  )
  .argument(
    "[repos...]",
    "check only these repositories' configs, each as owner/name",
    (text: string, earlier: string[] = []) => [...earlier, readRepoName(text)],
  )
  .option(
    "--try <owner/repo>",
    "also prove webhooks, comments, labels, checks and edit history on a new issue in this scratch repository",
    readRepoName,
  )
  .action(async (repos: string[], options: { try?: string }) => {
    const trial = options.try ? { repo: options.try, signal: interruption() } : undefined;
    const counts = { ok: 0, warning: 0, fault: 0 };
    for await (const finding of examine(environment(), repos, trial)) {
      counts[finding.level]++;
      console.log(formatFinding(finding));
    }
    console.log(`\nFaults: ${counts.fault}. Warnings: ${counts.warning}.`);
    if (counts.fault > 0) process.exitCode = 1;
  });
