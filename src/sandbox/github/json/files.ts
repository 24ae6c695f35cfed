import type { Hub } from "../hub.js";
import type { ChangedFile, FileContent, Repo } from "../model.js";
import { blobId, type Entry, modeOf } from "../objects.js";
import { links, nodeId, repoPage, repoUrl } from "./links.js";

export const base64Lines = (content: FileContent): string =>
  Buffer.from(content)
    .toString("base64")
    .replace(/.{1,60}/g, "$&\n");

const typeOf = (entry: Entry) => ("content" in entry ? "blob" : "tree");
const sizeOf = (entry: Entry) => ("content" in entry ? Buffer.byteLength(entry.content) : undefined);

export const objectUrl = (hub: Hub, repo: Repo, entry: Entry): string =>
  `${repoUrl(hub, repo)}/git/${typeOf(entry)}s/${entry.id}`;

export const treeEntryJson = (hub: Hub, repo: Repo, path: string, entry: Entry) => ({
  path,
  mode: modeOf(entry),
  type: typeOf(entry),
  sha: entry.id,
  size: sizeOf(entry),
  url: objectUrl(hub, repo, entry),
});

export const blobJson = (hub: Hub, repo: Repo, blob: Extract<Entry, { content: FileContent }>) => ({
  sha: blob.id,
  node_id: nodeId("B", blob.id),
  size: sizeOf(blob),
  url: objectUrl(hub, repo, blob),
  encoding: "base64",
  content: base64Lines(blob.content),
});

/** What the contents API says of a file or a folder, short of a file's content. */
export function contentJson(hub: Hub, repo: Repo, ref: string, path: string, entry: Entry) {
  const isFile = "content" in entry;
  const self = encodeURI(`${repoUrl(hub, repo)}/contents/${path}?ref=${ref}`);
  const html = encodeURI(`${repoPage(hub, repo)}/${typeOf(entry)}/${ref}/${path}`);
  const git = objectUrl(hub, repo, entry);
  return {
    type: isFile ? "file" : "dir",
    name: entry.name,
    path,
    sha: entry.id,
    size: sizeOf(entry) ?? 0,
    url: self,
    html_url: html,
    git_url: git,
    download_url: isFile ? `${html}?raw=true` : null,
    _links: { self, html, git },
  };
}

export function changedFileJson(hub: Hub, repo: Repo, file: ChangedFile) {
  const sha = blobId(file.after ?? file.before ?? "");
  return {
    sha,
    filename: file.path,
    previous_filename: file.previousPath,
    status: file.status,
    additions: file.additions,
    deletions: file.deletions,
    changes: file.additions + file.deletions,
    patch: file.patch,
    ...links(`${repoUrl(hub, repo)}/git/blobs/${sha}`, ["blob", "raw", "contents"]),
  };
}
