import { posix } from "node:path";

import { isIgnored, type ScanSettings } from "../settings.js";
import { type Ecosystem, isManifest, type Package, packagesAround } from "./package.js";
import type { Snapshot } from "./snapshot.js";
import { type Surface, surfaceOf } from "./surface.js";

/** Packages here are seldom marked private, and never published. */
const NOT_SHIPPED =
  /(?:^|\/)(?:examples?|demos?|samples|playgrounds|templates|e2e|benchmarks?|template-[\w-]+)\/.*\/|^(?:examples?|demos?|playground|docs?|website|www|e2e|bench|benchmarks?|fuzz|xtask|scripts)\//;

/** The packages of one language in one commit. */
export interface Catalog {
  packages: Package[];
  isPublic(found: Package): boolean;
  /** Empty for a package that is not public, or not in this commit. */
  surface(name: string): Promise<Surface>;
  /** Its manifest is there, and cannot be read. */
  isBroken(manifest: string): boolean;
}

const NOTHING = { entries: [], isComplete: true, outlines: new Map() };

/** `movedTo` gives the new path of each file that was renamed since the config was written. */
export async function catalogOf(
  ecosystem: Ecosystem,
  snapshot: Snapshot,
  settings: ScanSettings,
  movedTo: ReadonlyMap<string, string> = new Map(),
): Promise<Catalog> {
  const manifests = [...snapshot.files.keys()].filter((path) => isManifest(ecosystem, path));
  const named = settings.entries.map(posix.normalize).filter((path) => ecosystem.extensions.test(path));
  const isWanted = (path: string) =>
    !isIgnored(settings, path) &&
    (!NOT_SHIPPED.test(path) || named.some((entry) => entry.startsWith(`${posix.dirname(path)}/`)));
  const wanted = manifests.filter(isWanted);
  await snapshot.fetch(wanted);
  const packages = await ecosystem.packages(snapshot, wanted, named);

  const broken: string[] = [];
  for (const path of wanted) if (!(await snapshot.parsed(path, ecosystem.readManifest))) broken.push(path);

  const namedFor = (found: Package) => named.filter((entry) => packagesAround(entry, packages)[0] === found);
  const isPublic = (found: Package) => found.isPublished || namedFor(found).length > 0;

  async function trace(name: string): Promise<Surface> {
    const found = packages.find((other) => other.name === name && isPublic(other));
    if (!found) return surfaceOf(NOTHING);
    const listed = namedFor(found).map((entry) => [entry, movedTo.get(entry) ?? entry] as const);
    const present = listed.filter(([, file]) => snapshot.files.has(file));
    const traced = await found.trace(new Map(present));
    return surfaceOf({ ...traced, isComplete: traced.isComplete && present.length === listed.length });
  }

  const surfaces = new Map<string, Surface>();
  return {
    packages,
    isPublic,
    async surface(name) {
      if (!surfaces.has(name)) surfaces.set(name, await trace(name));
      return surfaces.get(name) as Surface;
    },
    isBroken: (manifest) => broken.includes(manifest),
  };
}
