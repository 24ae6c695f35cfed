import { lstatSync, statSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { promisify } from "node:util";
import { Command } from "commander";
import { readBotSettings } from "../runtime/settings.js";
import { exportBackup } from "../store/backup-export.js";
import { type Counts, describeCounts } from "../store/backup-format.js";
import { describeStore, isPostgres, withStore } from "../store/open.js";
import type { Store } from "../store/store.js";
import { environment } from "./environment.js";

function checkTarget(path: string, databaseUrl: string, force: boolean): void {
  const target = lstatSync(path, { throwIfNoEntry: false });
  if (!target) return;
  if (!target.isFile())
    throw new Error(`${path} is not a plain file. Name one, or redirect standard output.`);
  const isTarget = (other: string) => {
    const { dev, ino } = statSync(other, { throwIfNoEntry: false }) ?? {};
    return dev === target.dev && ino === target.ino;
  };
  if (!isPostgres(databaseUrl) && ["", "-wal", "-shm", "-lock"].some((end) => isTarget(databaseUrl + end)))
    throw new Error(`${path} belongs to the store itself. Name another file.`);
  if (!force) throw new Error(`${path} exists. Name another file, or add --force to replace it.`);
}

/** The name is given only to a whole backup. It may tell of private repositories, so only its owner can read it. */
async function exportToFile(store: Store, path: string): Promise<Counts> {
  const partial = `${path}.${Date.now()}.partial`;
  const file = await open(partial, "wx", 0o600).catch(({ code }) => {
    throw new Error(`Cannot write ${path}: ${code === "ENOENT" ? "its folder does not exist" : code}.`);
  });
  try {
    const counts = await exportBackup(store, (text) => file.appendFile(text));
    await file.sync();
    await file.close();
    await rename(partial, path);
    return counts;
  } finally {
    await file.close();
    await rm(partial, { force: true });
  }
}

const print = promisify((text: string, done: (error?: Error | null) => void) =>
  process.stdout.write(text, done),
);

export const command = new Command("export")
  .description("Write a backup of the store at DATABASE_URL. The server may be running.")
  .argument("[file]", "where to write it, or - for standard output", "-")
  .option("--force", "replace the file if it exists", false)
  .option("--repo <owner/name>", "export what `fcpbot run` keeps in this repository, using GITHUB_TOKEN")
  .action(async (path: string, { force, repo }: { force: boolean; repo?: string }) => {
    const { databaseUrl } = readBotSettings(environment());
    if (path !== "-") checkTarget(path, databaseUrl, force);
    const write = (store: Store) => (path === "-" ? exportBackup(store, print) : exportToFile(store, path));
    const counts = await (repo
      ? (await import("../runtime/round/saved-state.js")).withSavedState(process.env, write, repo)
      : withStore(databaseUrl, "visit", write));
    if (path !== "-")
      console.log(`Exported ${repo ?? describeStore(databaseUrl)} to ${path} (${describeCounts(counts)}).`);
  });
