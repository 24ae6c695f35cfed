import { posix } from "node:path";
import { fileFor, type Query, withQuery } from "../addresses.js";
import { dashboard } from "../app.js";
import type { DashboardOptions, Site } from "../visit.js";

type Options = Pick<DashboardOptions, "store" | "publicUrl"> & Omit<Site, "linkTo"> & { now: number };

/**
 * The dashboard as files, by their paths. The same routes draw them, and every link that a page makes adds its
 * target, so none leads nowhere. Links are relative, so the files work under any path.
 */
export async function drawSite({ store, publicUrl, now, ...reader }: Options): Promise<Map<string, string>> {
  const addresses = new Map([[fileFor("/", {}), "/"]]);
  let folder = "/";
  function linkTo(path: string, query: Query): string {
    const file = fileFor(path, query);
    if (!addresses.has(file)) addresses.set(file, withQuery(path, query));
    return posix.relative(folder, `/${file}`);
  }
  const app = dashboard({ store, publicUrl, clock: () => now, site: { ...reader, linkTo } });
  const files = new Map<string, string>();
  // A Map's iterator also reaches what is added meanwhile.
  for (const [file, address] of addresses) {
    folder = posix.dirname(`/${file}`);
    const response = await app.request(address);
    // A running server may delete or move a thread while its page waits to be drawn.
    if (response.status !== 200 && response.status !== 404 && response.status !== 302)
      throw new Error(`Cannot draw ${address}: it answered ${response.status}.`);
    files.set(file, await response.text());
  }
  return files;
}
