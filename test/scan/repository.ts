import { createHash } from "node:crypto";
import { scanChange } from "../../src/scan/api/index.js";
import { patchBetween } from "../../src/scan/index.js";

/** A repository in memory, from the files of each revision. `asked` counts what it was asked for. */
function repositoryOf(revisions) {
  const texts = new Map();
  const blobOf = (text) => {
    const id = createHash("sha1").update(text).digest("hex");
    texts.set(id, text);
    return { id, size: text.length };
  };
  const asked = { lists: 0, blobs: 0 };
  return {
    asked,
    async list(revision) {
      asked.lists++;
      return new Map(Object.entries(revisions[revision]).map(([path, text]) => [path, blobOf(text)]));
    },
    async read(blobs) {
      asked.blobs += blobs.length;
      return blobs.map(({ id }) => texts.get(id));
    },
  };
}

/** Scans the change from `base` to `head`, each its files by path. */
export async function scanVersions({ base, head, release }, settings = {}) {
  const files = Object.keys({ ...base, ...head })
    .filter((path) => base[path] !== head[path])
    .map((path) => ({ path, patch: patchBetween(base[path] ?? "", head[path] ?? "") }));
  const repository = repositoryOf({ base, head, release });
  const change = { files, findBase: async () => "base", head: "head", releaseTag: release && "release" };
  const all = { findsRemoved: true, findsMarks: true, entries: [], ignore: [], ...settings };
  return { ...(await scanChange(repository, change, all)), asked: repository.asked };
}

/** Both versions of files that are written out whole as diff lines. One with no line in a version is not in it. */
export function versionsOf(files) {
  const without = (sign) =>
    Object.fromEntries(
      Object.entries(files).flatMap(([path, lines]) => {
        const kept = lines.split("\n").filter((line) => line !== "" && line[0] !== sign);
        return kept.length > 0 ? [[path, kept.map((line) => `${line.slice(1)}\n`).join("")]] : [];
      }),
    );
  return { base: without("+"), head: without("-") };
}
