import { resolveRef } from "../git.js";
import { base64Lines, blobJson, contentJson, objectUrl, treeEntryJson } from "../json/files.js";
import type { FileContent } from "../model.js";
import { type Entry, entryAt, findObject, walk } from "../objects.js";
import { found, Refusal } from "../refusal.js";
import { type Call, commitAt, permit, routes } from "./context.js";

const MEGABYTE = 1024 * 1024;
const MOST_IN_A_FOLDER = 1000;
const MOST_IN_A_TREE = 100_000;

/** The bytes themselves if they were asked for, else `json`. */
function fileResponse(c: Call, content: FileContent, json: () => object): Response {
  if (Buffer.byteLength(content) > 100 * MEGABYTE)
    throw new Refusal(403, "This API returns blobs up to 100 MB in size.");
  return /^application\/vnd\.github(?:\.v3)?\.raw/.test(c.req.header("accept") ?? "")
    ? c.body(Buffer.from(content), 200, { "content-type": "application/vnd.github.raw; charset=utf-8" })
    : c.json(json());
}

function contents(c: Call): Response {
  const { hub, repo } = c.var;
  permit(c, "contents");
  const ref = c.req.query("ref") ?? repo.defaultBranch;
  const path = c.req.param("path")?.replace(/\/$/, "") ?? "";
  const entry = found(entryAt(commitAt(c, ref), path));
  if ("entries" in entry) {
    const jsonOf = (inner: Entry) =>
      contentJson(hub, repo, ref, path ? `${path}/${inner.name}` : inner.name, inner);
    return c.json(entry.entries.slice(0, MOST_IN_A_FOLDER).map(jsonOf));
  }
  return fileResponse(c, entry.content, () => ({
    ...contentJson(hub, repo, ref, path, entry),
    ...(Buffer.byteLength(entry.content) <= MEGABYTE
      ? { encoding: "base64", content: base64Lines(entry.content) }
      : { encoding: "none", content: "" }),
  }));
}

/** By a tree's id, a ref, or `REF:PATH`. Any value of `recursive` turns it on, "false" too. */
function tree(c: Call): Response {
  const { hub, repo } = c.var;
  permit(c, "contents");
  const [name = "", path = ""] = c.req.param("name")?.split(":") ?? [];
  const commit = resolveRef(repo, name);
  const folder = found(commit ? entryAt(commit, path) : findObject(repo, name));
  if (!("entries" in folder))
    throw new Refusal(422, "Invalid object requested. SHA must identify a commit or a tree.");
  const listed =
    c.req.query("recursive") === undefined
      ? folder.entries.map((entry) => [entry.name, entry] as const)
      : [...walk(folder)];
  return c.json({
    sha: folder.id,
    url: objectUrl(hub, repo, folder),
    tree: listed.slice(0, MOST_IN_A_TREE).map(([path, entry]) => treeEntryJson(hub, repo, path, entry)),
    truncated: listed.length > MOST_IN_A_TREE,
  });
}

export const fileRoutes = routes()
  .get("/contents", contents)
  .get("/contents/:path{.+}", contents)
  .get("/git/trees/:name{.+}", tree)
  .get("/git/blobs/:sha", (c) => {
    const { hub, repo } = c.var;
    permit(c, "contents");
    const object = findObject(repo, c.req.param("sha"));
    const blob = found(object && "content" in object ? object : undefined);
    return fileResponse(c, blob.content, () => blobJson(hub, repo, blob));
  });
