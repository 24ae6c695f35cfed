import { allMarks, append } from "../item.js";
import { Resolver } from "../resolver.js";
import { type Contents, inheriting, opaque, type Reach, through } from "../surface.js";
import { type Crate, type Module, marksWithin, wrapperMarks } from "./modules.js";
import type { RustItem } from "./outline.js";

/** `module` is set if it is one. What is outside the repository has neither that nor `isDeclared`. */
type Found = Reach & { module?: Module; isDeclared?: true };

interface Placed {
  item: RustItem;
  module: Module;
}

const isPublic = ({ access }: { access: string }): boolean => access === "public";

/** Code that was not read, with the macro behind it: a change to either may supply a name. */
const unreadText = ({ item, module }: Placed): string =>
  `${item.text} ${module.crate.macros.get(item.name)?.[0]?.item.text ?? ""}`;

const unreadAmong = (items: RustItem[], module: Module): string[] =>
  items.filter(({ kind }) => kind === "unread").map((item) => unreadText({ item, module }));

/** The methods of a trait, a supertrait or the target of a `Deref` can be called here, but are its own to remove. */
function providedBy(base: Reach): Contents {
  const { reaches, unknown } = base.contents();
  return { reaches: reaches.map((reach) => ({ ...reach, isUnofficial: true })), unknown };
}

/** Resolves paths as the compiler does, except that types, values and macros share one namespace. */
export class Names extends Resolver {
  private readonly used = new Map<Module, Map<RustItem, Found[]>>();
  private readonly impls = new Map<RustItem, Placed[]>();
  /** By word, the unread macro calls that mention it. They may write an `impl` for a type of that name. */
  private readonly mentions = new Map<string, string[]>();

  constructor(crates: Crate[]) {
    super();
    for (const module of crates.flatMap(({ modules }) => modules)) {
      for (const item of module.items) {
        if (item.kind === "impl") this.noteImpl({ item, module });
        if (item.kind !== "unread") continue;
        const text = unreadText({ item, module });
        for (const word of new Set(text.match(/\b[A-Z]\w*/g))) append(this.mentions, word, text);
      }
    }
  }

  private noteImpl(impl: Placed): void {
    for (const { item } of this.resolve(impl.module, impl.item.target ?? [], impl.item))
      append(this.impls, item as RustItem, impl);
  }

  moduleReach(module: Module): Found {
    const { declaration: item, parent, marks, crate } = module;
    return {
      name: item.name,
      item,
      file: (parent ?? module).file,
      via: [],
      around: allMarks(marksWithin(parent), wrapperMarks(crate, item), marks),
      isModule: true,
      module,
      contents: () => this.contentsOnce(module, () => this.moduleContents(module)),
    };
  }

  private declared(item: RustItem, module: Module): Found {
    const child = module.children.get(item);
    if (child) return this.moduleReach(child);
    return {
      name: item.name,
      item,
      file: module.file,
      via: [],
      around: allMarks(marksWithin(module), wrapperMarks(module.crate, item)),
      isDeclared: true,
      contents: () => this.contentsOnce(item, () => this.itemContents(item, module)),
    };
  }

  private itemContents(type: RustItem, home: Module): Contents {
    const holders = [{ item: type, module: home }, ...(this.impls.get(type) ?? [])];
    const reaches = holders.flatMap(({ item: holder, module }) =>
      holder.members
        .filter(({ kind }) => kind === "item")
        .map((member) => {
          const reach = this.declared(member, module);
          return holder === type ? reach : this.passOn(holder, module, reach);
        }),
    );
    const unknown = holders.flatMap(({ item, module }) => [
      ...item.unknown,
      ...module.errors,
      // A macro that is given a type may write its methods.
      ...item.wrappers.filter((name) => !name.startsWith("cfg")),
      ...unreadAmong(item.members, module),
    ]);
    const bases = holders.flatMap(({ item, module }) =>
      item.bases
        .flatMap((path) => this.resolve(module, path, item))
        .map((base) => (item.isAlias ? base.contents() : providedBy(base))),
    );
    return inheriting({ reaches, unknown: [...unknown, ...(this.mentions.get(type.name) ?? [])] }, bases);
  }

  private passOn(link: RustItem, module: Module, found: Found, name?: string): Found {
    const around = allMarks(marksWithin(module), wrapperMarks(module.crate, link), found.around ?? {});
    return { ...through(link, found, name), around };
  }

  private moduleContents(module: Module): Contents {
    const { items, named, parent, crate, errors } = module;
    const reaches = [...named]
      .filter(([name]) => name !== "*")
      .flatMap(([, namesakes]) => namesakes.filter(isPublic).flatMap((item) => this.standsFor(item, module)));
    const macros = parent ? [] : [...crate.macros.keys()].flatMap((name) => this.exportedMacros(crate, name));
    const globs = (named.get("*") ?? []).filter(isPublic).flatMap((glob) =>
      this.targetsOf(glob, module).map((source) => {
        const { reaches, unknown } = source.contents();
        // An enum's glob brings its variants, and none of its methods.
        const brought = source.module ? reaches : reaches.filter(({ via }) => via.length === 0);
        return { reaches: brought.map((reach) => this.passOn(glob, module, reach)), unknown };
      }),
    );
    // A macro that is exported from within another appears at the root, wherever the call stands.
    const elsewhere = (parent ? [] : crate.modules).flatMap((other) => unreadAmong(other.items, other));
    const unknown = [
      ...errors,
      ...unreadAmong(items, module),
      ...elsewhere.filter((code) => code.includes("#[macro_export]")),
    ];
    // A name does not hide a glob's, since one may be a trait and the other its derive macro.
    const sources = [
      { reaches: [...reaches.filter(({ item }) => isPublic(item)), ...macros], unknown },
      ...globs,
    ];
    return inheriting({ reaches: [], unknown: [] }, sources);
  }

  private exportedMacros(crate: Crate, name: string): Found[] {
    const exported = crate.macros.get(name)?.filter(({ item }) => isPublic(item)) ?? [];
    return exported.map(({ item, module }) => this.declared(item, module));
  }

  private standsFor(item: RustItem, module: Module): Found[] {
    if (item.kind !== "use") return [this.declared(item, module)];
    const targets = this.targetsOf(item, module);
    this.count(targets.length);
    return targets.map((found) => this.passOn(item, module, found, item.name));
  }

  private targetsOf(use: RustItem, module: Module): Found[] {
    const known = this.used.get(module) ?? new Map<RustItem, Found[]>();
    this.used.set(module, known);
    if (!known.has(use)) {
      // `use frob::frob` must not find itself.
      known.set(use, []);
      known.set(use, this.resolve(module, use.target ?? [], use));
    }
    return known.get(use) ?? [];
  }

  /** `asker` is the item that has the path in it, and stands in for what cannot be found. */
  private resolve(module: Module, path: string[], asker: RustItem): Found[] {
    const outside = () => [opaque(asker.name, asker, module.file, `outside: ${path.join("::")}`)];
    const [first = "", ...rest] = path[0] === "" ? path.slice(1) : path;
    let found = path[0] === "" ? [] : this.firstSegment(module, first, rest.length > 0);
    if (found.length === 0) found = this.crateNamed(module, first);
    if (found.length === 0) return outside();
    for (const name of rest) {
      const containers = found;
      found = containers.flatMap((container) => this.inside(container, name));
      const mayHideIt = (container: Found) =>
        !container.module || this.hasUnread(container.module, new Set());
      if (found.length === 0) return containers.some(mayHideIt) ? outside() : [];
    }
    return found;
  }

  /** Whether a module may have names that cannot be seen. */
  private hasUnread(module: Module, seen: Set<Module>): boolean {
    if (seen.has(module)) return false;
    seen.add(module);
    const sources = (module.named.get("*") ?? []).flatMap((glob) => this.targetsOf(glob, module));
    return (
      module.errors.length > 0 ||
      module.items.some(({ kind }) => kind === "unread") ||
      sources.some((source) => !source.module || this.hasUnread(source.module, seen))
    );
  }

  private firstSegment(module: Module, name: string, isPrefix: boolean): Found[] {
    const root = module.crate.modules[0] as Module;
    if (name === "crate") return [this.moduleReach(root)];
    if (name === "self" || name === "super") return this.inside(this.moduleReach(module), name);
    // A function or a macro may have the name of the crate or module that it comes from.
    const mayLead = (found: Found) => !isPrefix || !found.isDeclared || /^[A-Z]/.test(name);
    const near = this.lookUp(module, name, new Set()).filter(mayLead);
    if (near.length > 0 || module.crate.siblings.has(name)) return near;
    // The 2015 edition starts from the root, and an exported macro is there.
    return this.lookUp(root, name, new Set()).filter(mayLead);
  }

  private crateNamed({ crate }: Module, name: string): Found[] {
    const root = (name === "self" ? crate : crate.siblings.get(name))?.modules[0];
    return root ? [this.moduleReach(root)] : [];
  }

  private inside(container: Found, name: string): Found[] {
    const { module, item } = container;
    if (name === "self") return [container];
    if (name === "super") return module?.parent ? [this.moduleReach(module.parent)] : [];
    if (module) return this.lookUp(module, name, new Set());
    const isMember = item.members.some((member) => member.name === name);
    return isMember ? container.contents().reaches.filter((reach) => reach.name === name) : [];
  }

  private lookUp(module: Module, name: string, seen: Set<Module>): Found[] {
    if (seen.has(module)) return [];
    seen.add(module);
    const own = [
      ...(module.named.get(name) ?? []).flatMap((item) => this.standsFor(item, module)),
      ...(module.parent ? [] : this.exportedMacros(module.crate, name)),
    ];
    if (own.some(({ item }) => isPublic(item))) return own;
    const globbed = (module.named.get("*") ?? []).flatMap((glob) =>
      this.targetsOf(glob, module)
        .flatMap((source) =>
          source.module ? this.lookUp(source.module, name, seen) : this.inside(source, name),
        )
        .map((found) => this.passOn(glob, module, found)),
    );
    this.count(1 + globbed.length);
    return [...own, ...globbed];
  }
}
