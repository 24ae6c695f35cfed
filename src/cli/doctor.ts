import { Command, InvalidArgumentError } from "commander";
import { examine } from "./doctor/examine.js";
import { formatFinding } from "./doctor/finding.js";
import { environment } from "./environment.js";

function readRepoName(text: string, earlier: string[] = []): string[] {
  if (!/^[\w-]+\/[\w.-]+$/.test(text)) throw new InvalidArgumentError("Write it as owner/name.");
  return [...earlier, text];
}

export const command = new Command("doctor")
  .description("Check the credentials, the App, the store and each config, and say how to fix each fault")
  .argument("[repos...]", "check only these repositories' configs, each as owner/name", readRepoName)
  .action(async (repos: string[]) => {
    const counts = { ok: 0, warning: 0, fault: 0 };
    for await (const finding of examine(environment(), repos)) {
      counts[finding.level]++;
      console.log(formatFinding(finding));
    }
    console.log(`\nFaults: ${counts.fault}. Warnings: ${counts.warning}.`);
    if (counts.fault > 0) process.exitCode = 1;
  });
