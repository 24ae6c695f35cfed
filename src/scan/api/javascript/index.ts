import { z } from "zod";
import { isScannable } from "../../index.js";
import { UNREADABLE } from "../item.js";
import { type Ecosystem, folderOf, inFolder, type Package, packagesAround } from "../package.js";
import type { Snapshot } from "../snapshot.js";
import { fileItem, opaque, type Reach, type Trace } from "../surface.js";
import { type Entry, entriesOf } from "./entries.js";
import { CODE, importedFile } from "./files.js";
import { Modules } from "./modules.js";

const text = z.string().optional().catch(undefined);
const names = z
  .record(z.string(), z.unknown())
  .transform((table) => Object.keys(table))
  .catch([]);
const manifestShape = z.object({
  name: text,
  private: z.unknown().optional(),
  exports: z.unknown().optional(),
  main: text,
  module: text,
  types: text,
  typings: text,
  source: text,
  dependencies: names,
  devDependencies: names,
  peerDependencies: names,
  optionalDependencies: names,
});

function readManifest(json: string): z.infer<typeof manifestShape> | undefined {
  try {
    return manifestShape.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

interface NpmPackage extends Package {
  dependencies: string[];
  entries(): Map<string, Entry>;
}

/** A subpath such as `./internal` or `./unstable-core` promises nothing. */
const WARNS_OFF = /^\.\/(?:.*[/_-])?(?:internals?|private|unstable|experimental)(?:[/_.-]|$)/;

const isSource = (path: string): boolean => CODE.test(path) && isScannable(path);

async function packages(snapshot: Snapshot, paths: string[], listed: string[]): Promise<Package[]> {
  const all: NpmPackage[] = [];
  const isCovered = (file: string) => paths.some((path) => file.startsWith(folderOf(path)));
  for (const path of listed.every(isCovered) ? paths : ["package.json", ...paths]) {
    const manifest = paths.includes(path) ? await snapshot.parsed(path, readManifest) : readManifest("{}");
    const folder = folderOf(path);
    // One without a name only sets its folder's module type, unless it is the repository's own.
    if (!manifest || (!manifest.name && folder !== "")) continue;
    const { name = "", dependencies, devDependencies, peerDependencies, optionalDependencies } = manifest;
    let entries: Map<string, Entry> | undefined;
    const found: NpmPackage = {
      name,
      folder,
      manifest: path,
      isPublished: manifest.private !== true && manifest.private !== "true",
      dependencies: [...dependencies, ...devDependencies, ...peerDependencies, ...optionalDependencies],
      entries: () => (entries ??= entriesOf(snapshot.files, folder, manifest, isSource)),
      trace: (listed) => trace(snapshot, found, all, listed),
    };
    all.push(found);
  }
  return all;
}

/** The files of `features.entries` take the place of whatever was guessed or could not be traced. */
function withListed(guessed: Map<string, Entry>, listed: ReadonlyMap<string, string>): Map<string, string[]> {
  if (listed.size === 0) return new Map([...guessed].map(([subpath, { files }]) => [subpath, files]));
  const isListed = (file: string) => [...listed.values()].includes(file);
  const sure = [...guessed].map(
    ([subpath, { files, guess }]) =>
      [subpath, files.filter((file) => file !== guess && !isListed(file))] as const,
  );
  return new Map([
    ...sure.filter(([, files]) => files.length > 0),
    ...[...listed].map(([name, file]): [string, string[]] => [name, [file]]),
  ]);
}

async function trace(
  snapshot: Snapshot,
  own: NpmPackage,
  all: NpmPackage[],
  listed: ReadonlyMap<string, string>,
): Promise<Trace> {
  const entries = withListed(own.entries(), listed);
  let isComplete = entries.size > 0 && [...entries.values()].every(({ length }) => length > 0);

  function locate(importer: string, specifier: string): string[] {
    const home = packagesAround(importer, all)[0] ?? own;
    const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(specifier) ?? [];
    const sibling = all.find((other) => other.name === name);
    if (sibling) return sibling.entries().get(`.${subpath}`)?.files ?? [];
    const path = specifier.startsWith(".")
      ? inFolder(folderOf(importer), specifier)
      : inFolder(home.folder, specifier.replace(/^(?:[@~]\/|#\/?)(?:src\/)?/, "src/"));
    const isOutside = specifier.startsWith("node:") || home.dependencies.includes(name);
    const file = isOutside ? undefined : importedFile(snapshot.files, importer, path);
    const isBuiltIn = /^[a-z_]+(?:\/[a-z]+)?$/.test(specifier) && !specifier.startsWith("src/");
    if (file && !isBuiltIn) return [file];
    // An alias that only a build tool knows may lead to any file of the package.
    if (!isOutside && !isBuiltIn && !specifier.endsWith(".json") && home === own) isComplete = false;
    return [];
  }

  const modules = new Modules();
  await modules.load(snapshot, [...entries.values()].flat(), locate);
  const reaches = [...entries].flatMap(([subpath, files]): Reach[] => {
    const name = listed.has(subpath) ? subpath : `${own.name || "."}${subpath.slice(1)}`;
    if (files.length === 0) return [opaque(name, fileItem(name), own.manifest, UNREADABLE)];
    return files.map((file) => ({
      ...modules.whole(file),
      name,
      isModule: true,
      isUnofficial: WARNS_OFF.test(subpath),
    }));
  });
  const scripts = [...modules.all].map(([file, { script }]) => [file, script] as const);
  return {
    entries: reaches.filter(({ name }) => !name.includes("*")),
    isComplete:
      isComplete && !scripts.some(([, { unknown }]) => unknown.some((code) => code.includes("exports"))),
    outlines: new Map(
      scripts.map(([file, { declarations, exports }]) => [file, [...declarations, ...exports]]),
    ),
  };
}

/** A package may export the files of one inside it, and may bundle a private one that it depends on. */
function affected(file: string, all: Package[]): Package[] {
  const around = packagesAround(file, all);
  const [home] = around;
  if (!home || home.isPublished) return around;
  return [...around, ...(all as NpmPackage[]).filter(({ dependencies }) => dependencies.includes(home.name))];
}

export const npm: Ecosystem = {
  manifestName: "package.json",
  extensions: CODE,
  readManifest,
  marksOnlyDeclarations: false,
  packages,
  affected,
  spell: ([entry = "", ...names]) =>
    names.length > 0
      ? { full: `${entry}: ${names.join(".")}`, short: names.join(".") }
      : { full: entry, short: entry },
};
