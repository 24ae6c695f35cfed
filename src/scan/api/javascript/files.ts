import { inFolder } from "../package.js";

export type Files = ReadonlyMap<string, unknown>;

const EXTENSIONS = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs", "d.ts", "d.mts", "d.cts"];

export const CODE = /(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx)$/;

/** The source file that a path without its extension stands for. */
export const sourceAt = (files: Files, stem: string): string | undefined =>
  [stem, inFolder(stem, "index")]
    .flatMap((name) => EXTENSIONS.map((extension) => `${name}.${extension}`))
    .find((path) => files.has(path));

/** TypeScript imports `./oven.ts` as `./oven.js`, and declarations import `./oven.d.ts` so. */
export function importedFile(files: Files, importer: string, path: string): string | undefined {
  const stem = path.replace(CODE, "").replace(/\/$/, "");
  const declarations = /\.d\.[cm]?ts$/.exec(importer)?.[0];
  const first = declarations ? [stem + declarations, `${stem}.d.ts`, inFolder(stem, "index.d.ts")] : [];
  return [...first, path].find((name) => CODE.test(name) && files.has(name)) ?? sourceAt(files, stem);
}
