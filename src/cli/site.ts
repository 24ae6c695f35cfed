import { join } from "node:path";
import { Command } from "commander";
import { count, series } from "../messages/markdown.js";
import { readBotSettings } from "../runtime/settings.js";
import { relistOutdated } from "../store/listing.js";
import { readRepos } from "../store/listing-reads.js";
import { withStore } from "../store/open.js";
import type { RepoRecord } from "../store/repos.js";
import type { Store } from "../store/store.js";
import { sameName } from "../text/names.js";
import { drawSite } from "../web/site/draw.js";
import { writeSite } from "../web/site/folder.js";
import { fullName } from "../web/views/links.js";
import { environment } from "./environment.js";

interface Options {
  repo?: string;
  url?: string;
  private: boolean;
}

function checkUrl(url: string): string {
  if (/^https?:\/\/[^?#\s]+$/i.test(url) && URL.canParse(url)) return new URL(url).href;
  throw new Error("--url must be a web address with no query, such as https://acme.github.io/widgets.");
}

/** A repository that the App cannot see any more may have turned private, so it counts as one. */
async function chooseRepos(store: Store, options: Options): Promise<RepoRecord[]> {
  const isWanted = ({ repo }: RepoRecord) => !options.repo || sameName(fullName(repo), options.repo);
  const wanted = (await readRepos({ store, seesPrivate: true })).filter(isWanted);
  if (wanted.length === 0) throw new Error(`The store has no repository ${options.repo ?? "yet"}.`);
  if (options.private) return wanted;
  const open = (await readRepos({ store, seesPrivate: false })).filter(isWanted);
  if (open.length === 0) {
    const names = series(wanted.map(({ repo }) => fullName(repo)));
    throw new Error(
      `${names} ${wanted.length > 1 ? "are" : "is"} private or no longer installed, and anyone may be able to read a site. Nothing was written. To write it anyway, add --private.`,
    );
  }
  if (open.length < wanted.length)
    console.error(
      `Left out ${wanted.length - open.length} of ${wanted.length} repositories as private. --private adds them.`,
    );
  return open;
}

async function publish(folder: string, options: Options): Promise<void> {
  if (!folder.trim()) throw new Error("Name the folder to write the site into.");
  const env = environment();
  const settings = readBotSettings(env);
  const publicUrl = options.url === undefined ? settings.publicUrl : checkUrl(options.url);
  async function draw(store: Store) {
    const only = (await chooseRepos(store, options)).map(({ repo }) => repo.id);
    await relistOutdated(store.db);
    return drawSite({ store, publicUrl, only, seesPrivate: options.private, now: Date.now() });
  }
  const files = await (env.GITHUB_REPOSITORY && !env.DATABASE_URL
    ? (await import("../runtime/round/saved-state.js")).withSavedState(env, draw, options.repo)
    : withStore(settings.databaseUrl, "visit", draw));
  try {
    writeSite(folder, files);
  } catch (error) {
    throw new Error(`Cannot write the site to ${folder}: ${(error as Error).message}.`, { cause: error });
  }
  console.log(`Wrote ${count(files.size, "file")}. The first page is ${join(folder, "index.html")}.`);
}

export const command = new Command("site")
  .description("Write the dashboard, its reports and its feeds as static files")
  .argument("<folder>", "where to write them; an earlier site there is replaced")
  .option("--repo <owner/name>", "only this repository")
  .option("--url <address>", "where the site will be, for the links in its feeds (default: PUBLIC_URL)")
  .option("--private", "include private repositories", false)
  .addHelpText(
    "after",
    "\nIt reads the store at DATABASE_URL. If that is not set and GITHUB_REPOSITORY is, as in a workflow,\nit reads what `fcpbot run` keeps in that repository, using GITHUB_TOKEN.",
  )
  .action(publish);
