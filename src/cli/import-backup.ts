import { createReadStream } from "node:fs";
import { Command } from "commander";
import { environment } from "./environment.js";

const READ_ERRORS: Record<string, string> = { ENOENT: "there is no such file", EISDIR: "it is a folder" };

async function restore(path: string, { repo }: { repo?: string }): Promise<void> {
  // Loaded here, so that the other importers do not pay for the store.
  const { readBotSettings } = await import("../runtime/settings.js");
  const { describeCounts, readBackup } = await import("../store/backup-format.js");
  const { importBackup } = await import("../store/backup-import.js");
  const { describeStore, withStore } = await import("../store/open.js");

  const { databaseUrl } = readBotSettings(environment());
  const input = path === "-" ? process.stdin : createReadStream(path);
  const refuse = ({ code = "", message }: NodeJS.ErrnoException): never => {
    const source = path === "-" ? "standard input" : path;
    throw new Error(`Cannot import ${source}: ${READ_ERRORS[code] ?? message}. Nothing was imported.`);
  };
  try {
    const records = await readBackup(input).catch(refuse);
    const counts = await (repo
      ? (await import("../runtime/round/saved-state.js"))
          .startBranchFrom(process.env, repo, records)
          .catch(refuse)
      : withStore(databaseUrl, "create", (store) => importBackup(store, records).catch(refuse)));
    console.log(`Imported into ${repo ?? describeStore(databaseUrl)} (${describeCounts(counts)}).`);
  } finally {
    input.destroy();
  }
}

export const command = new Command("backup")
  .description("Restore a backup into the empty store at DATABASE_URL")
  .argument("<file>", "what `fcpbot export` wrote, or - for standard input")
  .option(
    "--repo <owner/name>",
    "start this repository's branch for `fcpbot run` instead, using GITHUB_TOKEN",
  )
  .action(restore);
