import { existsSync } from "node:fs";
import { join } from "node:path";
import { CONFIG_PATHS } from "../../config/load.js";
import { scanChange } from "../../scan/api/index.js";
import type { Scan } from "../../scan/settings.js";
import { readLocalConfig } from "../local-config.js";
import { Checkout } from "./checkout.js";

/** Finds every kind, whatever the config turns on. The config, if there is one, gives the entries and what to skip. */
export async function scanRange(folder: string, range: string, release?: string): Promise<Scan> {
  const checkout = new Checkout(folder);
  const change = { ...checkout.change(range), releaseTag: release && checkout.commit(release) };
  const config = CONFIG_PATHS.map((path) => join(checkout.top, path)).find((path) => existsSync(path));
  const { entries = [], ignore = [] } = (config && (await readLocalConfig(config)).features) || {};
  return scanChange(checkout, change, { findsRemoved: true, findsMarks: true, entries, ignore });
}
