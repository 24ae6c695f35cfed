import { parse as parseToml } from "smol-toml";
import { z } from "zod";
import { type Ecosystem, folderOf, inFolder, type Package, packagesAround } from "../package.js";
import type { Snapshot } from "../snapshot.js";
import type { Trace } from "../surface.js";
import { type Crate, loadCrate } from "./modules.js";
import { Names } from "./names.js";
import type { RustItem } from "./outline.js";

const dependencies = z.record(z.string(), z.object({ package: z.string().optional() }).catch({})).catch({});
const publish = z.unknown().optional();
const manifestShape = z.object({
  package: z.object({ name: z.string(), publish }).optional(),
  lib: z.object({ name: z.string().optional(), path: z.string().optional() }).optional(),
  dependencies,
  workspace: z.object({ package: z.object({ publish }).optional(), dependencies }).optional(),
});

type Manifest = z.infer<typeof manifestShape>;

function readManifest(text: string): Manifest | undefined {
  try {
    return manifestShape.parse(parseToml(text));
  } catch {
    return undefined;
  }
}

interface CargoPackage extends Package {
  /** As code spells it. */
  crateName: string;
  root?: string;
  /** Dependencies that go by another name than their own. */
  renamed: Map<string, string>;
}

const inCode = (name: string): string => name.replaceAll("-", "_");

async function packages(snapshot: Snapshot, paths: string[], listed: string[]): Promise<Package[]> {
  const manifests = new Map<string, Manifest | undefined>();
  for (const path of paths) manifests.set(path, await snapshot.parsed(path, readManifest));
  const isCovered = (file: string) =>
    [...manifests].some(([path, found]) => found?.package && file.startsWith(folderOf(path)));
  if (!listed.every(isCovered)) manifests.set("Cargo.toml", { package: { name: "crate" }, dependencies: {} });
  const workspaceOf = (folder: string) =>
    [...manifests].findLast(([path, found]) => found?.workspace && folder.startsWith(folderOf(path)))?.[1]
      ?.workspace;

  const all: CargoPackage[] = [...manifests].flatMap(([path, manifest]) => {
    if (!manifest?.package) return [];
    const { name, publish } = manifest.package;
    const folder = folderOf(path);
    const workspace = workspaceOf(folder);
    const isInherited = typeof publish === "object" && !Array.isArray(publish);
    const registries = isInherited ? workspace?.package?.publish : publish;
    const root = inFolder(folder, manifest.lib?.path ?? "src/lib.rs");
    const renamed = [workspace?.dependencies ?? {}, manifest.dependencies]
      .flatMap((table) => Object.entries(table))
      .flatMap(([alias, real]) => (real.package ? [[inCode(alias), real.package] as const] : []));
    const found: CargoPackage = {
      name,
      folder,
      manifest: path,
      isPublished: registries !== false && !(Array.isArray(registries) && registries.length === 0),
      crateName: manifest.lib?.name ?? inCode(name),
      root: snapshot.files.has(root) ? root : undefined,
      renamed: new Map(renamed),
      trace: (listed) => trace(snapshot, found, all, [...listed.values()]),
    };
    return found;
  });
  return all;
}

/** The first segments of the paths by which a crate may pass on another's items. */
const pathStarts = ({ modules }: Crate): Set<string | undefined> =>
  new Set(
    modules
      .flatMap(({ items }) => items.filter(({ access }) => access === "public"))
      .flatMap(({ target, bases }) => (target ? [target] : bases))
      .map((path) => path.find(Boolean)),
  );

const unreadIn = (items: RustItem[]): RustItem[] =>
  items.flatMap((item) => (item.text === undefined ? unreadIn(item.members) : item));

/** A module that a macro declares, or a file that it includes, is never read. */
const hidesFiles = ({ name, text = "" }: RustItem): boolean =>
  name === "include" || /\bmod \$?\w+;/.test(text);

async function trace(
  snapshot: Snapshot,
  own: CargoPackage,
  all: CargoPackage[],
  listed: string[],
): Promise<Trace> {
  const crates = new Map<string, Crate>();
  async function load({ renamed, name: ownName }: CargoPackage, root: string): Promise<Crate> {
    const crate = await loadCrate(snapshot, root);
    crates.set(root, crate);
    const starts = pathStarts(crate);
    for (const sibling of all) {
      const alias = [...renamed].find(([, name]) => name === sibling.name)?.[0] ?? sibling.crateName;
      if (!sibling.root || sibling.name === ownName || !starts.has(alias)) continue;
      crate.siblings.set(alias, crates.get(sibling.root) ?? (await load(sibling, sibling.root)));
    }
    return crate;
  }

  const roots = listed.length > 0 ? listed : own.root ? [own.root] : [];
  const loaded: Crate[] = [];
  for (const root of roots) loaded.push(await load(own, root));
  const names = new Names([...crates.values()]);
  const outlines = new Map(loaded.flatMap((crate) => [...crate.outlines]));
  const unreadItems = unreadIn([...outlines.values()].flat());
  return {
    entries: loaded
      .flatMap(({ modules }) => modules.slice(0, 1))
      .map((root) => ({ ...names.moduleReach(root), name: own.crateName })),
    isComplete:
      roots.length > 0 &&
      !unreadItems.some(hidesFiles) &&
      loaded.every(({ modules }) => modules.every(({ errors }) => errors.length === 0)),
    outlines,
    unreadItems,
  };
}

const joined = (path: string[]): string => path.join("::").replace("::.", ".");

export const cargo: Ecosystem = {
  manifestName: "Cargo.toml",
  extensions: /\.rs$/,
  readManifest,
  marksOnlyDeclarations: true,
  packages,
  affected: (file, all) => packagesAround(file, all).slice(0, 1),
  spell: (path) => ({ full: joined(path), short: joined(path.length > 1 ? path.slice(1) : path) }),
};
