import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Repo } from "../../rules/model/thread.js";
import { describeError } from "../../runtime/services.js";
import { findDamage } from "../../store/condition.js";
import { countOpenEvents } from "../../store/inbox.js";
import { failingLanes } from "../../store/lanes.js";
import { describeStore, isPostgres, withStore } from "../../store/open.js";
import { knownInstallations, reposOf } from "../../store/repos.js";
import type { Store } from "../../store/store.js";
import { type Finding, fault, ok, warning } from "./finding.js";

/** SQLite writes beside its file too, and the server creates the folders that are missing. */
function requireWritable(file: string): void {
  if (existsSync(file)) accessSync(file, constants.W_OK);
  let folder = dirname(resolve(file));
  while (!existsSync(folder)) folder = dirname(folder);
  if (!statSync(folder).isDirectory()) throw new Error(`${folder} is not a folder`);
  accessSync(folder, constants.W_OK);
}

async function checkQueue(store: Store, name: string): Promise<Finding[]> {
  const { pending, parked } = await countOpenEvents(store);
  const findings = [ok(`${name} is whole and up to date. Events waiting: ${pending}.`)];
  const failing = await failingLanes(store);
  if (parked > 0)
    findings.push(
      fault(
        `Events parked after failing repeatedly: ${parked}.`,
        'See why with "fcpbot queue", then retry or drop each.',
      ),
    );
  if (failing[0])
    findings.push(
      warning(
        `Jobs waiting to try again: ${failing.length}. The first: ${failing[0].error}`,
        'If it lasts, see "fcpbot queue".',
      ),
    );
  return findings;
}

async function checkServer(store: Store): Promise<Finding[]> {
  // A user who may not read the lock file learns nothing from it.
  const isServed = await store.isServed().catch(() => undefined);
  if (isServed === undefined) return [];
  return [
    isServed
      ? ok("A server is running on it.")
      : fault("No server is running on it, so nothing gets done.", 'Start one with "fcpbot serve".'),
  ];
}

const damaged = (name: string, damage: string): Finding =>
  fault(
    `${name} is damaged: ${damage}`,
    'Stop the server, keep the damaged store, and restore a backup into a new one with "fcpbot import backup".',
  );

async function activeRepos(store: Store): Promise<Repo[]> {
  const records = await Promise.all((await knownInstallations(store)).map((id) => reposOf(store, id)));
  return records.flat().flatMap(({ repo, status }) => (status === "active" ? [repo] : []));
}

function diagnose(url: string, name: string, error: unknown): Finding {
  const text = describeError(error);
  if (/there is no such file|holds no fcpbot store/.test(text))
    return ok(`${name} will be created when the server first starts.`);
  if (text.includes("an older fcpbot"))
    return warning(`${name} is from an older fcpbot.`, "Copy it, then start the server, which upgrades it.");
  if (text.includes("a newer fcpbot"))
    return fault(`${name} was written by a newer fcpbot.`, "Upgrade fcpbot, or restore an older backup.");
  const reason = text.replace(`Cannot open the store at ${describeStore(url)}: `, "");
  if (reason.includes("malformed")) return damaged(name, reason);
  return fault(
    `${name} cannot be used: ${reason}`,
    isPostgres(url)
      ? "Check DATABASE_URL, that PostgreSQL is running, and that the database exists."
      : "Set DATABASE_URL to a file of fcpbot's, in a folder that this user may write to.",
  );
}

/** Also gives the repositories that the store knows, for a GitHub that will not list them. */
export async function checkStore(url: string): Promise<{ findings: Finding[]; known: Repo[] }> {
  const name = `The store at ${describeStore(url)}`;
  try {
    if (!isPostgres(url)) requireWritable(url);
    return await withStore(url, "visit", async (store) => {
      const server = await checkServer(store);
      const damage = await findDamage(store, "thorough");
      if (damage) return { findings: [damaged(name, damage), ...server], known: [] };
      return { findings: [...(await checkQueue(store, name)), ...server], known: await activeRepos(store) };
    });
  } catch (error) {
    return { findings: [diagnose(url, name, error)], known: [] };
  }
}
