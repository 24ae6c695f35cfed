import { basename } from "node:path";
import { LABEL_LENGTH } from "../../config/values.js";
import { escapeGlob } from "../../text/glob.js";
import { git } from "./git.js";
import { foldersIn, isSample, type Package } from "./packages.js";

export type Area = [label: string, files: string[]];

/** A label for each workspace, and for each top folder that holds none, with its path prefixes. */
export function findAreas(root: string, packages: Package[]): Area[] {
  const workspaces = packages.map(({ folder }) => folder).filter(Boolean);
  const top = foldersIn(root, "").filter(
    (folder) => !isSample(folder) && !workspaces.some((other) => other.startsWith(`${folder}/`)),
  );
  const folders = [...new Set([...workspaces, ...top])].sort();
  const ignored = git(root, ["check-ignore", "--stdin"], folders.join("\n"));

  const areas = new Map<string, string[]>();
  for (const folder of folders.filter((other) => !ignored.includes(other))) {
    const label = [...`A-${basename(folder).toLowerCase()}`].slice(0, LABEL_LENGTH).join("").trim();
    areas.set(label, [...(areas.get(label) ?? []), `${escapeGlob(folder)}/`]);
  }
  return [...areas];
}
