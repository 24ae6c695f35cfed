import { isUtf8 } from "node:buffer";
import { findObject } from "../objects.js";
import { canSee } from "./context.js";
import { operation } from "./operations.js";

const LONGEST_TEXT = 512_000;

/** Many files in one request, each as `alias: object(oid: "…")`. */
export const blobTexts = operation("Blobs", (c, { owner, name }, query) => {
  const repo = c.var.hub.repo(`${owner}/${name}`);
  if (!repo || !canSee(c.var, repo) || !c.var.installation.permissions.contents) {
    const message = `Could not resolve to a Repository with the name '${owner}/${name}'.`;
    return { data: { repository: null }, errors: [{ type: "NOT_FOUND", path: ["repository"], message }] };
  }
  const blobJson = (id: string) => {
    const object = findObject(repo, id);
    if (!object || !("content" in object)) return null;
    const bytes = Buffer.from(object.content);
    const text = isUtf8(bytes) && !bytes.includes(0) ? bytes.toString("utf8", 0, LONGEST_TEXT) : null;
    return { text, isTruncated: bytes.length > LONGEST_TEXT };
  };
  const asked = [...query.matchAll(/(\w+): object\(oid: "(\w+)"\)/g)];
  return {
    data: { repository: Object.fromEntries(asked.map(([, alias, id = ""]) => [alias, blobJson(id)])) },
  };
});
