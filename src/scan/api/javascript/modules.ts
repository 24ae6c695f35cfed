import { byName, type Item, type Marks } from "../item.js";
import { Resolver } from "../resolver.js";
import type { Snapshot } from "../snapshot.js";
import { type Contents, fileItem, inheriting, opaque, type Reach, through } from "../surface.js";
import { outlinerFor } from "./outline.js";
import type { Export, Reference, Script } from "./script.js";

interface Module {
  file: string;
  script: Script;
  /** Stands for the file when it is exported whole. */
  item: Item;
  /** What the comment on the whole file says of each item in it. */
  around: Marks;
  declarations: Map<string, Item[]>;
  exports: Map<string, Export[]>;
  /** The files behind the specifiers that its exports need. One outside the repository has none. */
  sources: Map<string, string[]>;
}

/** The files that an import may mean. */
export type Locate = (importer: string, specifier: string) => string[];

/** The specifiers that a file's exports lead to. Whatever else it imports is no part of its API. */
function neededSpecifiers({ script, declarations }: Pick<Module, "script" | "declarations">): Set<string> {
  const specifiers = new Set<string>();
  const names = new Set<string>();
  const noteBases = ({ bases, members }: Item): void => {
    for (const [name = ""] of bases) names.add(name);
    members.forEach(noteBases);
  };
  for (const item of script.exports) {
    if (item.target?.from) specifiers.add(item.target.from);
    else if (item.target?.path[0]) names.add(item.target.path[0]);
    noteBases(item);
  }
  for (const name of names) {
    const from = script.imports.get(name)?.from;
    if (from) specifiers.add(from);
    declarations.get(name)?.forEach(noteBases);
  }
  return specifiers;
}

/** The files that some entries lead to, and the names in them. */
export class Modules extends Resolver {
  readonly all = new Map<string, Module>();

  async load(snapshot: Snapshot, entries: string[], locate: Locate): Promise<void> {
    const scripts = new Set<Script>();
    for (let level = [...new Set(entries)]; level.length > 0; ) {
      await snapshot.fetch(level);
      const next = new Set<string>();
      for (const file of level) {
        const parsed = await snapshot.parsed(file, outlinerFor(file));
        // Equal files share one outline, yet their items are not the same items.
        const script = scripts.has(parsed) ? structuredClone(parsed) : parsed;
        scripts.add(parsed);
        const declarations = byName(script.declarations);
        const needed = [...neededSpecifiers({ script, declarations })];
        const sources = new Map(needed.map((specifier) => [specifier, locate(file, specifier)]));
        const item = fileItem(file, script.marks);
        const around = { ...script.marks, hidden: false };
        this.all.set(file, {
          file,
          script,
          item,
          around,
          declarations,
          exports: byName(script.exports),
          sources,
        });
        for (const source of [...sources.values()].flat()) next.add(source);
      }
      level = [...next].filter((file) => !this.all.has(file));
    }
  }

  whole(file: string): Reach {
    const module = this.all.get(file) as Module;
    const contents = () => this.contentsOnce(module, () => this.exportsOf(module));
    return { name: file, item: module.item, file, via: [], contents };
  }

  private exportsOf(module: Module): Contents {
    const { exports, unknown } = module.script;
    const reaches = exports.filter(({ name }) => name !== "*").flatMap((link) => this.follow(link, module));
    const stars = (module.exports.get("*") ?? []).flatMap((star) =>
      this.follow(star, module).map((source) => {
        const { reaches, unknown } = source.contents();
        const passed = reaches.filter(({ name, item }) => name !== "default" && !item.isOfType);
        return { reaches: passed.map((reach) => through(star, reach)), unknown };
      }),
    );
    return inheriting({ reaches, unknown }, stars);
  }

  private follow(link: Export, module: Module): Reach[] {
    const { target, name } = link;
    if (!target) return [this.declared(link, module)];
    const found = this.once(link, () => this.resolve(target, link, module)) ?? [];
    return found.map((reach) => (reach.item === link ? reach : through(link, reach, name)));
  }

  private declared(item: Item, module: Module): Reach {
    const { name, members, bases, unknown } = item;
    const contents = () =>
      inheriting(
        {
          reaches: members.map((member) => this.declared(member, module)),
          unknown: [...unknown, ...module.script.unknown, ...(module.script.assigned.get(name) ?? [])],
        },
        bases.flatMap((path) => this.resolve({ path }, item, module).map((base) => base.contents())),
      );
    return {
      name,
      item,
      file: module.file,
      via: [],
      around: module.around,
      contents: () => this.contentsOnce(item, contents),
    };
  }

  /** `asker` is the item that has the reference in it, and stands in for what cannot be found. */
  private resolve({ from, path }: Reference, asker: Item, module: Module): Reach[] {
    const outside = () => [
      opaque(asker.name, asker, module.file, `outside: ${from ?? ""} ${path.join(".")}`),
    ];
    const [first = "", ...rest] = path;
    const imported = from === undefined ? module.script.imports.get(first) : undefined;
    if (imported) return this.resolve({ ...imported, path: [...imported.path, ...rest] }, asker, module);
    let found =
      from === undefined
        ? (module.declarations.get(first) ?? []).map((item) => this.declared(item, module))
        : (module.sources.get(from) ?? []).map((file) => this.whole(file));
    if (found.length === 0) return outside();
    for (const name of from === undefined ? rest : path) {
      const containers = found;
      found = containers.flatMap((container) => this.inside(container, name));
      if (found.length > 0) continue;
      return containers.some((container) => container.contents().unknown.length > 0) ? outside() : [];
    }
    return found;
  }

  private inside(container: Reach, name: string): Reach[] {
    const module = this.all.get(container.file);
    if (module?.item !== container.item)
      return container.contents().reaches.filter((reach) => reach.name === name);
    const own = module.exports.get(name);
    if (own) return own.flatMap((link) => this.follow(link, module));
    // Importing a CommonJS module's default gives the whole of it.
    if (name === "default") return /\.c?js$/.test(module.file) ? [container] : [];
    return (module.exports.get("*") ?? []).flatMap((star) => {
      const sources = this.follow(star, module);
      const found = this.once(`${module.file} ${star.line} ${name}`, () =>
        sources.flatMap((source) => this.inside(source, name)),
      );
      return found?.map((reach) => through(star, reach)) ?? [];
    });
  }
}
