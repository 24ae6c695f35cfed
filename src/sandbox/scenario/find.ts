import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** The YAML files under a folder. Any other path, or a folder without one, stands for itself. */
export function scenarioFiles(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.ya?ml$/i.test(name),
  );
  return names.length > 0 ? names.sort().map((name) => join(path, name)) : [path];
}
