import { existsSync, mkdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";

/** Names the files that were written, so that the next run replaces just those. */
const MANIFEST = ".fcpbot-site";

const isInside = (file: string): boolean => file !== "" && !/\\|^\/|(?:^|\/)\.\.?(?:\/|$)/.test(file);

const readManifest = (path: string): string[] =>
  existsSync(path) ? readFileSync(path, "utf8").split(/\r?\n/).filter(isInside) : [];

function remove(folder: string, file: string): void {
  rmSync(join(folder, file), { force: true });
  try {
    for (let parent = posix.dirname(file); parent !== "."; parent = posix.dirname(parent))
      rmdirSync(join(folder, parent));
  } catch {
    // That folder still holds something.
  }
}

/** Replaces the site in a folder. Pages that it no longer has go, as they may have turned private. Other files stay. */
export function writeSite(folder: string, files: Map<string, string>): void {
  const manifest = join(folder, MANIFEST);
  const earlier = new Set(readManifest(manifest));
  const foreign = [...files.keys()].find((file) => !earlier.has(file) && existsSync(join(folder, file)));
  if (foreign) throw new Error(`it holds ${foreign}, which this command did not write. Name another folder`);

  mkdirSync(folder, { recursive: true });
  // Written first too, so that a run which is cut short can be repeated.
  writeFileSync(manifest, [...new Set([...earlier, ...files.keys()])].join("\n"));
  for (const file of earlier) if (!files.has(file)) remove(folder, file);
  for (const [file, text] of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  // Without it, GitHub Pages turns the reports' Markdown into HTML and skips folders that start with `_`.
  writeFileSync(join(folder, ".nojekyll"), "");
  writeFileSync(manifest, [...files.keys()].join("\n"));
}
