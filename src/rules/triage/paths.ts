import type { Config } from "../../config/schema.js";
import { labelsForFiles } from "../../text/paths.js";
import type { DiffDigest } from "../model/feature.js";

/** As in CODEOWNERS, a lone star is every file. */
const asGlob = (pattern: string): string => (pattern === "*" ? "**" : pattern);

const matching = (files: Record<string, string[]>, paths: string[]): string[] =>
  labelsForFiles(
    Object.fromEntries(Object.entries(files).map(([key, globs]) => [key, { files: globs }])),
    paths,
  );

/** Which of the config's patterns a pull request's files fall under. A file's owner is that of its longest pattern. */
export function triagedPaths(
  { assign, mentions }: Config,
  paths: string[],
): Pick<DiffDigest, "owned" | "mentioned"> {
  const patterns = Object.keys(assign?.owners ?? {}).filter((pattern) => !pattern.startsWith("!"));
  const withoutLonger = (pattern: string) => [
    asGlob(pattern),
    ...patterns.filter((other) => other.length > pattern.length).map((other) => `!${other}`),
  ];
  return {
    owned:
      assign &&
      matching(Object.fromEntries(patterns.map((pattern) => [pattern, withoutLonger(pattern)])), paths),
    mentioned:
      mentions &&
      matching(
        Object.fromEntries(Object.keys(mentions).map((pattern) => [pattern, [asGlob(pattern)]])),
        paths,
      ),
  };
}
