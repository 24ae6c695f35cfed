import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { z } from "zod";
import { LABEL_LENGTH } from "../../config/values.js";
import { compileGlob, escapeGlob, splitExclusions, whyGlobStalls } from "../../text/glob.js";
import { readLocalText } from "../local-config.js";
import { git } from "./git.js";

const NOT_SOURCE = /^(\..*|node_modules|target|dist|coverage|__pycache__)$/;

const patterns = z.array(z.string());
const packages = z.object({ packages: patterns }).transform((value) => value.packages);

const MANIFESTS: { file: string; parse(text: string): unknown; members: z.ZodType<string[]> }[] = [
  {
    file: "package.json",
    parse: JSON.parse,
    members: z.object({ workspaces: patterns.or(packages) }).transform(({ workspaces }) => workspaces),
  },
  { file: "pnpm-workspace.yaml", parse: parseYaml, members: packages },
  {
    file: "Cargo.toml",
    parse: parseToml,
    members: z
      .object({ workspace: z.object({ members: patterns, exclude: patterns.default([]) }) })
      .transform(({ workspace }) => [...workspace.members, ...workspace.exclude.map((path) => `!${path}`)]),
  },
];

async function workspacePatterns(root: string): Promise<string[]> {
  const found: string[] = [];
  for (const { file, parse, members } of MANIFESTS) {
    const path = join(root, file);
    try {
      if (existsSync(path)) found.push(...(members.safeParse(parse(await readLocalText(path))).data ?? []));
    } catch {
      console.error(`${file} is malformed, so its workspaces get no labels.`);
    }
  }
  return found
    .map((pattern) => pattern.replace(/^(!?)\.\/|\/$/g, "$1"))
    .filter((pattern) => pattern && !whyGlobStalls(pattern));
}

const foldersIn = (root: string, parent: string): string[] =>
  readdirSync(join(root, parent), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !NOT_SOURCE.test(entry.name))
    .map(({ name }) => (parent ? `${parent}/${name}` : name));

/** `**` counts as one level: deeper packages share the label of the folder above them. */
const expand = (root: string, pattern: string): string[] =>
  pattern
    .split("/")
    .reduce(
      (parents, part) =>
        parents
          .flatMap((parent) => foldersIn(root, parent))
          .filter((folder) => part && compileGlob(part).test(basename(folder))),
      [""],
    );

/** A label for each workspace, and for each top folder that holds none, with its path prefixes. */
export async function findAreas(root: string): Promise<[label: string, files: string[]][]> {
  const { included, excluded } = splitExclusions(await workspacePatterns(root));
  const workspaces = included
    .flatMap((pattern) => expand(root, pattern))
    .filter((folder) => !excluded.some((pattern) => pattern && compileGlob(pattern).test(folder)));
  const top = foldersIn(root, "").filter(
    (folder) => !workspaces.some((other) => other.startsWith(`${folder}/`)),
  );
  const folders = [...new Set([...workspaces, ...top])].sort();
  const ignored = git(root, ["check-ignore", "--stdin"], folders.join("\n"));

  const areas = new Map<string, string[]>();
  for (const folder of folders.filter((other) => !ignored.includes(other))) {
    const label = [...`A-${basename(folder).toLowerCase()}`].slice(0, LABEL_LENGTH).join("").trim();
    areas.set(label, [...(areas.get(label) ?? []), `${escapeGlob(folder)}/`]);
  }
  return [...areas];
}
