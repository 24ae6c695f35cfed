import { posix } from "node:path";
import { isInApiFolder } from "../index.js";
import type { Parse, Snapshot } from "./snapshot.js";
import type { Trace } from "./surface.js";

/** An npm package or a crate, as one commit has it. */
export interface Package {
  name: string;
  /** With a final slash, or empty at the top of the repository. */
  folder: string;
  manifest: string;
  isPublished: boolean;
  /** `listed` are its files in `features.entries`: each name there, and where that file is in this commit. */
  trace(listed: ReadonlyMap<string, string>): Promise<Trace>;
}

/** All that the comparison knows of a language. */
export interface Ecosystem {
  manifestName: string;
  extensions: RegExp;
  /** Undefined if it cannot be read. */
  readManifest: Parse<object | undefined>;
  /** Outlines have every item that can be marked. Otherwise a mark may also be on part of a type. */
  marksOnlyDeclarations: boolean;
  /**
   * The packages that these manifests describe. One that cannot be read is left out. If any of the files of
   * `features.entries` lies outside them all, the repository itself is a package.
   */
  packages(snapshot: Snapshot, manifests: string[], listed: string[]): Promise<Package[]>;
  /** The packages whose API a file may be part of, the one that holds it first. */
  affected(file: string, packages: Package[]): Package[];
  /** How users write an item's path: in full, and as it is known within its package. */
  spell(path: string[]): { full: string; short: string };
}

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

export const inFolder = (folder: string, path: string): string =>
  posix.join(folder, path).replace(/^\.\/?$/, "");

/** A fixture's is not, but a package may be named `test`. */
export const isManifest = ({ manifestName }: Ecosystem, path: string): boolean =>
  (path === manifestName || path.endsWith(`/${manifestName}`)) && isInApiFolder(`${folderOf(path)}src/`);

/** The packages whose folders hold a file, innermost first. */
export const packagesAround = <P extends Package>(file: string, packages: P[]): P[] =>
  packages.filter(({ folder }) => file.startsWith(folder)).sort((a, b) => b.folder.length - a.folder.length);
