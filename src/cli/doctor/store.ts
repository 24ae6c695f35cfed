import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Repo } from "../../rules/model/thread.js";
import { describeError } from "../../runtime/services.js";
import { countOpenEvents } from "../../store/inbox.js";
import { inspectStore } from "../../store/inspect.js";
import { failingLanes } from "../../store/lanes.js";
import { FORMAT_VERSION } from "../../store/migrations.js";
import { describeStore, isPostgres } from "../../store/open.js";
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
  const findings = [ok(`${name} is up to date. Events waiting: ${pending}.`)];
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

async function activeRepos(store: Store): Promise<Repo[]> {
  const records = await Promise.all((await knownInstallations(store)).map((id) => reposOf(store, id)));
  return records.flat().flatMap(({ repo, status }) => (status === "active" ? [repo] : []));
}

/** Also gives the repositories that the store knows, for a GitHub that will not list them. */
export async function checkStore(url: string): Promise<{ findings: Finding[]; known: Repo[] }> {
  const name = `The store at ${describeStore(url)}`;
  const only = (finding: Finding) => ({ findings: [finding], known: [] });
  let found: Awaited<ReturnType<typeof inspectStore>>;
  try {
    if (!isPostgres(url)) requireWritable(url);
    found = await inspectStore(url);
    if (!found?.version) return only(ok(`${name} will be created when the server first starts.`));
    const { store, version } = found;
    if (version > FORMAT_VERSION)
      return only(
        fault(`${name} was written by a newer fcpbot.`, "Upgrade fcpbot, or restore an older backup."),
      );
    if (version < FORMAT_VERSION)
      return only(
        warning(`${name} is from an older fcpbot.`, "Copy it, then start the server, which upgrades it."),
      );
    return { findings: await checkQueue(store, name), known: await activeRepos(store) };
  } catch (error) {
    const fix = isPostgres(url)
      ? "Check DATABASE_URL, that PostgreSQL is running, and that the database exists."
      : "Set DATABASE_URL to a file of fcpbot's, in a folder that this user may write to.";
    const [cause] = (describeError(error) || String((error as NodeJS.ErrnoException).code)).split("\n");
    return only(fault(`${name} cannot be used: ${cause}`, fix));
  } finally {
    await found?.store.close();
  }
}
