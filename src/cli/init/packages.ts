import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { z } from "zod";
import { compileGlob, splitExclusions, whyGlobStalls } from "../../text/glob.js";
import { readLocalText } from "../local-config.js";

/** An npm package or a crate. A workspace's folder without a manifest has no name. */
export interface Package {
  /** Empty for the root. */
  folder: string;
  name?: string;
  published: boolean;
  /** It has an entry that other code can import. */
  importable: boolean;
}

const NOT_SOURCE = /^(\..*|node_modules|target|dist|coverage|__pycache__)$/;
const SAMPLE = "(?:example|fixture|playground|demo|sample)s?";
const SAMPLE_FOLDER = new RegExp(`(?:^|/)_*${SAMPLE}_*(?:/|$)`, "i");
const SAMPLE_WORD = new RegExp(`(?:^|[/_.-])${SAMPLE}(?:[/_.-]|$)`, "i");
const INSIDE_TESTS = /(?:^|\/)_*(?:tests?|e2e|integration|bench|benches|benchmarks?|templates)_*\//i;

/** Examples, fixtures and playgrounds. `sample-rate` is one only if it is not published. */
export const isSample = (folder: string, published = false): boolean =>
  SAMPLE_FOLDER.test(folder) || INSIDE_TESTS.test(folder) || (!published && SAMPLE_WORD.test(folder));

const optional = <T extends z.ZodType>(schema: T) => schema.optional().catch(undefined);
const patterns = z.array(z.string()).catch([]);
const pnpmWorkspace = z.object({ packages: patterns });

const npmManifest = z.looseObject({
  name: optional(z.string()),
  workspaces: optional(pnpmWorkspace.transform(({ packages }) => packages).or(patterns)),
});

const cargoPackage = optional(z.looseObject({ name: optional(z.string()) }));
const cargoManifest = z.looseObject({
  package: cargoPackage,
  workspace: optional(z.object({ members: patterns, exclude: patterns, package: cargoPackage })),
});

async function readManifest<T>(path: string, parse: (text: string) => unknown, schema: z.ZodType<T>) {
  try {
    return existsSync(path) ? schema.parse(parse(await readLocalText(path))) : undefined;
  } catch {
    console.error(`${path} is malformed, so it was left out.`);
    return undefined;
  }
}

const manifestsIn = async (path: string) => ({
  npm: await readManifest(join(path, "package.json"), JSON.parse, npmManifest),
  cargo: await readManifest(join(path, "Cargo.toml"), parseToml, cargoManifest),
});

type Manifests = Awaited<ReturnType<typeof manifestsIn>>;

function describe(root: string, folder: string, { npm, cargo }: Manifests, top: Manifests): Package {
  const has = (file: string) => existsSync(join(root, folder, file));
  const found: Package[] = [];
  if (npm?.name) {
    const entries = [npm.exports, npm.main, npm.module, npm.types, npm.typings];
    const importable = entries.some(Boolean) || has("index.js");
    // Some libraries are `private` so that only the copy in their build folder can be published.
    const isPublishedFromBuild = folder === "" && Boolean(npm.exports && npm.files);
    // A workspace's root may lack `private`, though it only holds the scripts.
    const published =
      (String(npm.private) !== "true" || isPublishedFromBuild) && (importable || npm.bin !== undefined);
    found.push({ folder, name: npm.name, published, importable });
  }
  if (cargo?.package) {
    const { name, publish: own } = cargo.package;
    const isInherited = z.object({ workspace: z.literal(true) }).safeParse(own).success;
    const publish = isInherited ? top.cargo?.workspace?.package?.publish : own;
    const published = Array.isArray(publish) ? publish.length > 0 : publish !== false;
    found.push({ folder, name, published, importable: "lib" in cargo || has("src/lib.rs") });
  }
  return (
    found.find(({ published }) => published) ?? found[0] ?? { folder, published: false, importable: false }
  );
}

export const foldersIn = (root: string, parent: string): string[] =>
  readdirSync(join(root, parent), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !NOT_SOURCE.test(entry.name))
    .map(({ name }) => (parent ? `${parent}/${name}` : name));

/** `**` counts as one level: deeper packages share the label of the folder above them. */
const expand = (root: string, pattern: string): string[] =>
  pattern
    .split("/")
    .reduce(
      (parents, part) =>
        parents
          .flatMap((parent) => foldersIn(root, parent))
          .filter((folder) => part && compileGlob(part).test(basename(folder))),
      [""],
    );

async function workspaceFolders(root: string, { npm, cargo }: Manifests): Promise<string[]> {
  const pnpm = await readManifest(join(root, "pnpm-workspace.yaml"), parseYaml, pnpmWorkspace.nullable());
  const { included, excluded } = splitExclusions(
    [
      ...(npm?.workspaces ?? []),
      ...(pnpm?.packages ?? []),
      ...(cargo?.workspace?.members ?? []),
      ...(cargo?.workspace?.exclude ?? []).map((path) => `!${path}`),
    ]
      .map((pattern) => pattern.replace(/^(!?)\.\/|\/$/g, "$1"))
      .filter((pattern) => pattern && !whyGlobStalls(pattern)),
  );
  return [...new Set(included.flatMap((pattern) => expand(root, pattern)))].filter(
    (folder) => !excluded.some((pattern) => pattern && compileGlob(pattern).test(folder)),
  );
}

/** The root, then each member of its workspaces that is no sample. */
export async function findPackages(root: string): Promise<Package[]> {
  const top = await manifestsIn(root);
  const packages = [describe(root, "", top, top)];
  for (const folder of await workspaceFolders(root, top)) {
    // Fixtures are often malformed on purpose, so they are not even read.
    if (!isSample(folder, true))
      packages.push(describe(root, folder, await manifestsIn(join(root, folder)), top));
  }
  return packages.filter(({ folder, published }) => !isSample(folder, published));
}
