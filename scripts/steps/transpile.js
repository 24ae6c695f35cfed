import { transform } from "sucrase";

/** TypeScript to JavaScript, as tsconfig.json has it. Every line keeps its number, so no source map is needed. */
export const transpile = (source, filePath) =>
  transform(source, {
    filePath,
    transforms: filePath.endsWith(".tsx") ? ["typescript", "jsx"] : ["typescript"],
    disableESTransforms: true,
    jsxRuntime: "automatic",
    jsxImportSource: "hono/jsx",
    production: true,
  }).code;
