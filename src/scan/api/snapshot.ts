import { posix } from "node:path";
import { LRUCache } from "lru-cache";
import { LIMITS, NotCompared } from "./limits.js";

/** One version of a file, by git's id for its content. */
export interface Blob {
  id: string;
  size: number;
}

/** Where code is read from: GitHub, or a checkout. Both throw `NotCompared` for what they cannot give. */
export interface Repository {
  /** The files of a commit or a tag, by path. */
  list(revision: string): Promise<Map<string, Blob>>;
  /** The texts of both lists, in order. Those of `spare` may be left out. */
  read(needed: Blob[], spare: Blob[]): Promise<(string | undefined)[]>;
  /** How much one read can bring at no further cost. Spare room is filled with files that may be needed next. */
  batch?: { files: number; bytes: number };
}

/** Turns a file's text into what is kept of it. The result is cached, so it must depend on the text alone. */
export type Parse<T> = (text: string) => T | Promise<T>;

/** The files of one commit. */
export interface Snapshot {
  files: ReadonlyMap<string, Blob>;
  /** Reads these files together, so that `parsed` has them at hand. */
  fetch(paths: string[]): Promise<void>;
  parsed<T>(path: string, parse: Parse<T>): Promise<T>;
}

interface Content {
  text: string;
  parsed: Map<Parse<unknown>, unknown>;
}

/** A blob's id is the hash of its content, so nothing here goes stale. The size is in characters of source. */
const cache = new LRUCache<string, Content>({
  maxSize: LIMITS.bytes,
  sizeCalculation: ({ text }) => text.length + 500,
});

/** A file's `src` folder, or else its own. */
const neighbourhood = (path: string): string =>
  /^(?:.*?\/)?src\//.exec(path)?.[0] ?? `${posix.dirname(path)}/`.replace(/^\.\/$/, "");

/** Opens commits for one comparison, which shares one allowance of files and bytes. */
export function snapshotsOf(
  repository: Repository,
  isWorthReadingAhead: (path: string) => boolean,
): (revision: string) => Promise<Snapshot> {
  const listings: Map<string, Blob>[] = [];
  const inUse = new Map<string, Content>();
  const counted = new Set<string>();
  let bytes = 0;

  function count({ id, size }: Blob): void {
    if (counted.has(id)) return;
    counted.add(id);
    bytes += size;
    if (counted.size > LIMITS.files) throw new NotCompared("too-many-files");
    if (size > LIMITS.bytesInFile || bytes > LIMITS.bytes) throw new NotCompared("too-large");
  }

  function addNeighbours(wanted: Map<string, Blob>, paths: string[]): void {
    const { batch } = repository;
    if (!batch) return;
    const folders = [...new Set(paths.filter(isWorthReadingAhead).map(neighbourhood))];
    let room = batch.bytes - [...wanted.values()].reduce((sum, { size }) => sum + size, 0);
    const isNear = (path: string) =>
      folders.some((folder) => (folder === "" ? !path.includes("/") : path.startsWith(folder)));
    for (const listing of listings) {
      for (const [path, blob] of listing) {
        if (wanted.size >= batch.files) return;
        if (blob.size > room || !isNear(path) || !isWorthReadingAhead(path)) continue;
        if (wanted.has(blob.id) || inUse.has(blob.id) || cache.has(blob.id)) continue;
        wanted.set(blob.id, blob);
        room -= blob.size;
      }
    }
  }

  async function fetch(files: Map<string, Blob>, paths: string[]): Promise<void> {
    const wanted = new Map<string, Blob>();
    const missing = paths.filter((path) => {
      const blob = files.get(path);
      if (!blob) return false;
      count(blob);
      const content = inUse.get(blob.id) ?? cache.get(blob.id);
      if (content) inUse.set(blob.id, content);
      else wanted.set(blob.id, blob);
      return !content;
    });
    if (missing.length === 0) return;
    const needed = [...wanted.values()];
    addNeighbours(wanted, missing);
    const texts = await repository.read(needed, [...wanted.values()].slice(needed.length));
    [...wanted.keys()].forEach((id, index) => {
      const text = texts[index];
      if (text === undefined) return;
      const content = { text, parsed: new Map() };
      inUse.set(id, content);
      cache.set(id, content);
    });
  }

  return async (revision) => {
    const files = await repository.list(revision);
    listings.push(files);
    return {
      files,
      fetch: (paths) => fetch(files, paths),
      async parsed<T>(path: string, parse: Parse<T>) {
        await fetch(files, [path]);
        const content = inUse.get(files.get(path)?.id ?? "");
        if (!content) throw new NotCompared("unreadable");
        if (!content.parsed.has(parse)) content.parsed.set(parse, await parse(content.text));
        return content.parsed.get(parse) as T;
      },
    };
  };
}
