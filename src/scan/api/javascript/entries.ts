import { append } from "../item.js";
import { inFolder } from "../package.js";
import { CODE, type Files, sourceAt } from "./files.js";

/** The fields of a package.json that say where its code is. */
export interface EntryFields {
  exports?: unknown;
  main?: string;
  module?: string;
  types?: string;
  typings?: string;
  source?: string;
}

/** What users import as `package/subpath`. */
export interface Entry {
  /** Its source files. With none, it could not be traced. */
  files: string[];
  /** The one among them that was taken for want of a source with the built file's name. */
  guess?: string;
}

const BUILD_FOLDER = /^_?(?:dist|distribution|build|out|output|bundles?|\.output)(?:[-_.].*)?$/;
const FORMAT_FOLDER =
  /^_?(?:lib|src|source|f?esm?\d*|cjs|mjs|umd|commonjs|module|types?|typings|dts|modern|legacy|node|browser|ts[\d.]+)(?:[-_].*)?$/;
const SOURCE_FOLDERS = [
  "src",
  "source",
  "lib",
  "src/public",
  "src/entries",
  "src/entrypoints",
  "src/exports",
  "",
];
const BUNDLER_CONFIGS = ["rollup", "tsup", "tsdown", "vite", "rolldown", "webpack", "build"];
const NOT_CODE = /\.(?:json|css|scss|less|wasm|node|html|md|svg|png|txt|map|ya?ml)$/;

/** The files that a value of `exports` names, under any condition. */
function targetsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(targetsIn) : [];
}

/** By subpath. One that `exports` shuts off with `null` has no target. */
function declaredTargets({
  exports,
  main,
  module,
  types,
  typings,
  source,
}: EntryFields): Map<string, string[]> {
  const older = [source, main, module, types, typings].filter((target) => target !== undefined);
  const subpaths = Object.entries(typeof exports === "object" ? (exports ?? {}) : {}).filter(([key]) =>
    key.startsWith("."),
  );
  if (subpaths.length === 0) {
    const targets = [...targetsIn(exports), ...older];
    return new Map([[".", targets.length > 0 ? targets : ["index.js"]]]);
  }
  const declared = new Map(subpaths.map(([subpath, value]) => [subpath, targetsIn(value)]));
  if (declared.has(".")) for (const target of older) append(declared, ".", target);
  return declared;
}

/** Where the source of a built file may be, without its extension: `dist/esm/oven.js` may come from `src/oven`. */
function stemsOf(target: string): string[] {
  const parts = inFolder("", target).replace(CODE, "").split("/");
  const stems: string[] = [];
  for (let built = 1; built < parts.length; built++) {
    const folder = parts[built - 1] ?? "";
    if (!BUILD_FOLDER.test(folder) && !FORMAT_FOLDER.test(folder)) break;
    for (const source of SOURCE_FOLDERS) stems.push(inFolder(source, parts.slice(built).join("/")));
  }
  const [asWritten, inSource] = [parts.join("/"), `src/${parts.join("/")}`];
  if (BUILD_FOLDER.test(parts[0] ?? "")) return stems;
  // `lib` is the source in some packages, and is built from `src` in others.
  return parts[0] === "lib" ? [...stems.slice(0, 2), asWritten, ...stems] : [asWritten, ...stems, inSource];
}

const firstSource = (files: Files, folder: string, stems: string[]): string | undefined =>
  stems.map((stem) => sourceAt(files, inFolder(folder, stem))).find(Boolean);

/** A target that is in the repository is its own source, unless it was built and committed. */
function sourceOf(files: Files, folder: string, target: string): string | undefined {
  const path = inFolder(folder, target);
  const [top = ""] = inFolder("", target).split("/");
  const traced = firstSource(files, folder, stemsOf(target));
  const isBuilt =
    (top === "lib" || BUILD_FOLDER.test(top)) && traced?.replace(CODE, "") !== path.replace(CODE, "");
  return CODE.test(path) && files.has(path) && !isBuilt ? path : traced;
}

function traceTargets(files: Files, folder: string, subpath: string, targets: string[]): Entry {
  const sources = targets.map((target) => sourceOf(files, folder, target));
  const found = [...new Set(sources.filter((path) => path !== undefined))];
  if (!sources.includes(undefined) || found.some((path) => path.startsWith(`${folder}src/`)))
    return { files: found };
  // A bundle may have any name, so its subpath is all that there is to go by.
  const name = subpath === "." ? "index" : subpath.replace(CODE, "");
  const guess = firstSource(
    files,
    folder,
    SOURCE_FOLDERS.map((source) => inFolder(source, name)),
  );
  return guess && !found.includes(guess) ? { files: [...found, guess], guess } : { files: found };
}

/** What `*` stands for in a path, if it fits the pattern. */
function starIn(pattern: string, path: string): string | undefined {
  const [start = "", end = ""] = pattern.split("*");
  const fits = path.startsWith(start) && path.endsWith(end) && path.length > start.length + end.length;
  return fits ? path.slice(start.length, path.length - end.length) : undefined;
}

/** The subpaths that a pattern such as `./*` gives, with their files. */
function expandPattern(
  sources: string[],
  folder: string,
  subpath: string,
  targets: string[],
): [string, string][] {
  // `"./*": "./*"` offers whatever is published, which the repository does not show.
  const stems = targets.filter((target) => CODE.test(target) || target.includes("src/")).flatMap(stemsOf);
  for (const stem of stems.filter((candidate) => candidate.includes("*") && !candidate.startsWith("*"))) {
    const matches = sources.flatMap((file): [string, string][] => {
      const star = starIn(inFolder(folder, stem), file.replace(CODE, ""));
      return star ? [[subpath.replace("*", star), file]] : [];
    });
    if (matches.length > 0) return matches;
  }
  return [];
}

/** A package's entries by subpath. `isSource` tells source files from tests. */
export function entriesOf(
  files: Files,
  folder: string,
  fields: EntryFields,
  isSource: (path: string) => boolean,
): Map<string, Entry> {
  const declared = declaredTargets(fields);
  const entries = new Map<string, Entry>();
  const shutOff = [...declared].flatMap(([subpath, targets]) => (targets.length === 0 ? subpath : []));
  const hasBundler = () => BUNDLER_CONFIGS.some((tool) => sourceAt(files, `${folder}${tool}.config`));
  for (const [subpath, all] of declared) {
    const targets = all.filter((target) => !NOT_CODE.test(target));
    if (targets.length === 0) continue;
    if (!subpath.includes("*")) {
      entries.set(subpath, traceTargets(files, folder, subpath, targets));
      continue;
    }
    const sources = [...files.keys()].filter((path) => path.startsWith(folder) && isSource(path));
    const matches = expandPattern(sources, folder, subpath, targets);
    // A bundler builds only the entries that its own config lists, which are seldom deep in the source.
    const isBundled = !targets.some((target) => target.includes("src/")) && hasBundler();
    const depth = (path: string) => path.replace(/\/index(?:\.\w+)?$/, "").split("/").length;
    if (matches.length === 0 || isBundled) entries.set(subpath, { files: [] });
    for (const [name, file] of matches) {
      const isShut = shutOff.some(
        (pattern) => pattern === name || (pattern.includes("*") && starIn(pattern, name)),
      );
      if (isShut || declared.has(name) || (isBundled && depth(name) > depth(subpath))) continue;
      entries.set(name, { files: [...(entries.get(name)?.files ?? []), file] });
    }
  }
  return entries;
}
