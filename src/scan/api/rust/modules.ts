import { allMarks, append, byName, type Marks, UNREADABLE } from "../item.js";
import { LIMITS, NotCompared } from "../limits.js";
import { folderOf, inFolder } from "../package.js";
import { giveWay } from "../slices.js";
import type { Snapshot } from "../snapshot.js";
import { fileItem } from "../surface.js";
import { marksGivenBy } from "./marks.js";
import { outlineRust, type RustItem } from "./outline.js";

export interface Module {
  crate: Crate;
  parent?: Module;
  /** Its `mod` line, which is in its parent's file. */
  declaration: RustItem;
  file: string;
  /** Where the files of its own modules are. */
  folder: string;
  /** From the `#![…]` of its file. */
  marks: Marks;
  /** What `marksWithin` found. */
  within?: Marks;
  items: RustItem[];
  named: Map<string, RustItem[]>;
  children: Map<RustItem, Module>;
  /** The syntax errors of its file, or that the file is missing. */
  errors: string[];
}

export interface Crate {
  /** The root comes first. */
  modules: Module[];
  /** Its `macro_rules!`, by name, wherever they stand. */
  macros: Map<string, { item: RustItem; module: Module }[]>;
  /** What each macro was found to put on its items. */
  givenMarks: Map<string, Marks>;
  /** The crates of the same repository that it re-exports from, by the names that it has for them. */
  siblings: Map<string, Crate>;
  outlines: Map<string, RustItem[]>;
}

const filesAround = (module?: Module): string[] =>
  module ? [module.file, ...filesAround(module.parent)] : [];

/** Reads a crate's module tree, a level at a time. Private modules too: they may hold an `impl` of a public type. */
export async function loadCrate(snapshot: Snapshot, rootFile: string): Promise<Crate> {
  const crate: Crate = {
    modules: [],
    macros: new Map(),
    givenMarks: new Map(),
    siblings: new Map(),
    outlines: new Map(),
  };
  const used = new Set<RustItem[]>();
  let waiting: Module[] = [];

  function add(declaration: RustItem, file: string, folder: string, parent?: Module): Module {
    const empty = {
      marks: {},
      errors: parent?.errors ?? [],
      items: [],
      named: new Map(),
      children: new Map(),
    };
    const module = { crate, parent, declaration, file, folder, ...empty };
    if (crate.modules.push(module) > LIMITS.modulesInCrate) throw new NotCompared("too-many-files");
    parent?.children.set(declaration, module);
    return module;
  }

  function addChild(parent: Module, item: RustItem): void {
    const folder = `${parent.folder}${item.name}/`;
    if (!item.file) {
      fill(add(item, parent.file, folder, parent), item.members);
      return;
    }
    const { path } = item.file;
    const start = parent.parent && !parent.declaration.file ? parent.folder : folderOf(parent.file);
    const candidates = [
      ...(path ? [inFolder(start, path)] : []),
      `${parent.folder}${item.name}.rs`,
      `${folder}mod.rs`,
    ];
    const file = candidates.find((name) => snapshot.files.has(name) && !filesAround(parent).includes(name));
    const child = add(item, file ?? parent.file, file && path ? folderOf(file) : folder, parent);
    if (file) waiting.push(child);
    else child.errors = [UNREADABLE];
  }

  function fill(module: Module, items: RustItem[]): void {
    module.items = items;
    module.named = byName(items.filter(({ kind }) => kind === "item" || kind === "module" || kind === "use"));
    for (const item of items) {
      if (item.kind === "macro") append(crate.macros, item.name, { item, module });
      if (item.kind === "module" && !(item.hidden && item.name.startsWith("test"))) addChild(module, item);
    }
  }

  const root: RustItem = { ...fileItem("crate"), kind: "module", members: [], wrappers: [] };
  waiting.push(add(root, rootFile, folderOf(rootFile)));
  while (waiting.length > 0) {
    const level = waiting;
    waiting = [];
    await snapshot.fetch(level.map(({ file }) => file));
    for (const module of level) {
      const { items, marks, errors } = await snapshot.parsed(module.file, outlineRust);
      // Equal files share one outline, yet their items are not the same items.
      const own = used.has(items) ? structuredClone(items) : items;
      used.add(items);
      await giveWay();
      crate.outlines.set(module.file, own);
      module.marks = marks;
      module.errors = errors;
      fill(module, own);
    }
  }
  return crate;
}

/** The marks that an item gets from the macro calls around it. */
export function wrapperMarks({ macros, givenMarks }: Crate, { wrappers }: RustItem): Marks {
  for (const name of wrappers)
    if (!givenMarks.has(name)) givenMarks.set(name, marksGivenBy(name, macros.get(name)?.[0]?.item.text));
  return allMarks(...wrappers.map((name) => givenMarks.get(name) ?? {}));
}

/** What is in an unstable or deprecated module is so too, wherever it is re-exported. Hiding is not passed on. */
export function marksWithin(module?: Module): Marks {
  if (!module) return {};
  const { crate, parent, declaration, marks } = module;
  module.within ??= {
    ...allMarks(marksWithin(parent), wrapperMarks(crate, declaration), declaration, marks),
    hidden: false,
  };
  return module.within;
}
