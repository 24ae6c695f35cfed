import { basename, resolve } from "node:path";
import { type Area, findAreas } from "./areas.js";
import { git } from "./git.js";
import { findTeams, type OwningTeam } from "./owners.js";
import { findPackages, type Package } from "./packages.js";
import { bareName, type Cadence, findCadence, findTags, type Tag } from "./tags.js";

/** What a checkout says about how its project works. */
export interface Survey {
  /** Its main package is published for others to import. */
  isLibrary: boolean;
  teams: OwningTeam[];
  areas: Area[];
  cadence?: Cadence;
}

/** The published package at the root; else the one named like the repository; else the one released most often. */
function mainPackage(root: string, packages: Package[], tags: Tag[]): Package | undefined {
  const [remote = ""] = git(root, ["config", "--get", "remote.origin.url"]);
  const repoNames = [remote.replace(/(\.git)?\/?$/, ""), basename(resolve(root))].map(bareName);
  const releases = ({ name = "" }: Package) => tags.filter((tag) => tag.name === bareName(name)).length;
  const candidates = packages.filter(({ published }) => published);
  return (
    candidates.find(({ folder }) => folder === "") ??
    candidates.find(({ name = "" }) => repoNames.includes(bareName(name))) ??
    candidates.toSorted((a, b) => releases(b) - releases(a) || Number(b.importable) - Number(a.importable))[0]
  );
}

export async function survey(root: string): Promise<Survey> {
  const packages = await findPackages(root);
  const tags = findTags(root);
  const main = mainPackage(root, packages, tags);
  return {
    isLibrary: main?.importable ?? false,
    teams: await findTeams(root),
    areas: findAreas(root, packages),
    cadence: findCadence(tags, main?.name),
  };
}
