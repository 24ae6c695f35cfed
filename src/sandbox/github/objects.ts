import { sha1 } from "./git.js";
import type { Commit, FileContent, Repo } from "./model.js";

// Blobs and trees, with the ids that git gives them.

export type Entry = { name: string; id: string } & ({ content: FileContent } | { entries: Entry[] });
type Folder = Extract<Entry, { entries: Entry[] }>;

const objectId = (type: string, bytes: Buffer): string =>
  sha1(Buffer.concat([Buffer.from(`${type} ${bytes.length}\0`), bytes]));

export const blobId = (content: FileContent): string => objectId("blob", Buffer.from(content));

export const modeOf = (entry: Entry): string => ("entries" in entry ? "040000" : "100644");

const sortKey = (entry: Entry): Buffer => Buffer.from("entries" in entry ? `${entry.name}/` : entry.name);

function folderOf(name: string, files: [path: string, content: FileContent][]): Folder {
  const entries: Entry[] = [];
  const nested = new Map<string, typeof files>();
  for (const [path, content] of files) {
    const [first = "", ...rest] = path.split("/");
    if (rest.length === 0) entries.push({ name: first, id: blobId(content), content });
    else {
      if (!nested.has(first)) nested.set(first, []);
      nested.get(first)?.push([rest.join("/"), content]);
    }
  }
  for (const [folder, inside] of nested) entries.push(folderOf(folder, inside));
  entries.sort((a, b) => Buffer.compare(sortKey(a), sortKey(b)));
  const listing = entries.flatMap((entry) => [
    Buffer.from(`${Number(modeOf(entry))} ${entry.name}\0`),
    Buffer.from(entry.id, "hex"),
  ]);
  return { name, id: objectId("tree", Buffer.concat(listing)), entries };
}

const roots = new WeakMap<Commit["tree"], Folder>();

function rootOf(tree: Commit["tree"]): Folder {
  const root = roots.get(tree) ?? folderOf("", [...tree]);
  roots.set(tree, root);
  return root;
}

export const treeId = (tree: Commit["tree"]): string => rootOf(tree).id;

/** The file or folder at a path. The empty path is the root. */
export function entryAt({ tree }: Commit, path: string): Entry | undefined {
  let entry: Entry | undefined = rootOf(tree);
  for (const step of path.split("/").filter(Boolean))
    entry = entry && "entries" in entry ? entry.entries.find(({ name }) => name === step) : undefined;
  return entry;
}

/** Everything below an entry, each folder before what it holds. */
export function* walk(parent: Entry, prefix = ""): Generator<[path: string, entry: Entry]> {
  for (const entry of "entries" in parent ? parent.entries : []) {
    yield [prefix + entry.name, entry];
    yield* walk(entry, `${prefix}${entry.name}/`);
  }
}

export function findObject(repo: Repo, id: string): Entry | undefined {
  for (const { tree } of [...repo.commits.values()].reverse()) {
    if (treeId(tree) === id) return rootOf(tree);
    for (const [, entry] of walk(rootOf(tree))) if (entry.id === id) return entry;
  }
  return undefined;
}
