import { posix } from "node:path";
import type { Api } from "./api.js";
import { absentOn } from "./errors.js";
import { answerOf, type Layer } from "./token-client.js";

/** For files that are probably not there: one look at their folder answers for all of them. */
export function askingFoldersFor(paths: string[], api: Api): Layer {
  const folders = new Map<string, string[]>();
  const namesIn = (raw: { name: string }[]) => (Array.isArray(raw) ? raw.map(({ name }) => name) : []);
  return async ({ url }, send) => {
    if (!paths.some((path) => url.endsWith(`/contents/${path}`))) return send();
    const { dir, base } = posix.parse(url);
    const names = folders.get(dir) ?? (await api.get(dir, namesIn).catch(absentOn(404, 409))) ?? [];
    folders.set(dir, names);
    if (!names.includes(base)) throw answerOf(404, "Not Found");
    return send();
  };
}
