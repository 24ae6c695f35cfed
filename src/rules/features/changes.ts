import { digest } from "../../text/digest.js";

const FILE_LIMIT = 100;

/** A digest of each file's changed lines. It leaves out where they are, so a cherry-pick has the same. */
export function changesOf(files: { path: string; patch?: string }[], total: number): string[] | undefined {
  if (files.length > FILE_LIMIT || files.length < total || files.some(({ patch }) => patch === undefined))
    return undefined;
  return files.map(({ path, patch = "" }) =>
    digest([path, patch.split("\n").filter((line) => /^[+-]/.test(line))]),
  );
}
