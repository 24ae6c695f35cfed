import { scanFiles } from "../../src/scan/index.js";

/** Diff lines, by path. Blank first and last lines are dropped, and a hunk header is optional. */
export const patches = (files: Record<string, string>) =>
  Object.entries(files).map(([path, lines]) => ({ path, patch: lines.replace(/^\n|\n *$/g, "") }));

/** Each finding as `kind feature #issue since`. */
export const summary = (files: Record<string, string>) =>
  scanFiles(patches(files)).map(({ kind, feature, issue, since }) =>
    [kind, feature ?? "?", issue && `#${issue}`, since].filter(Boolean).join(" "),
  );

/** Reads `## title => finding; finding` headings, each followed by its diff, with `>> path` for a further file. */
export const cases = (path: string, text: string) =>
  text
    .split(/^## /m)
    .slice(1)
    .map((block) => {
      const [heading, ...lines] = block.trimEnd().split("\n");
      const [title, expected] = heading.split(" =>");
      const parts = [path, ...lines.join("\n").split(/^>> (.*)\n/m)];
      const files = parts.flatMap((name, index) => (index % 2 ? [] : [[name, parts[index + 1]]]));
      return {
        title,
        files: Object.fromEntries(files),
        expected: expected ? expected.trim().split("; ") : [],
      };
    });
