// Node's module hooks: they load TypeScript, and give each test file its own copy of the helpers in test/.
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transpile } from "../../scripts/steps/transpile.js";

const TESTS = new URL("..", import.meta.url).href;
const STAND_INS = { "@jest/globals": "./globals.js", nock: "./nock.js" };

/** Imports name the `.js` file that a `.ts` or `.tsx` one is compiled to. */
const sourceOf = ({ href }) =>
  [href, href.replace(/\.js$/, ".ts"), href.replace(/\.js$/, ".tsx")].find((url) => existsSync(new URL(url)));

function locate(specifier, parentURL) {
  if (Object.hasOwn(STAND_INS, specifier)) return new URL(STAND_INS[specifier], import.meta.url).href;
  return specifier.startsWith(".") ? sourceOf(new URL(specifier, parentURL)) : undefined;
}

export function resolve(specifier, context, next) {
  const { parentURL } = context;
  const url = parentURL && !parentURL.includes("/node_modules/") && locate(specifier, parentURL);
  if (!url) return next(specifier, context);
  return { url: url.startsWith(TESTS) ? url + new URL(parentURL).search : url, shortCircuit: true };
}

export function load(url, context, next) {
  if (!/^file:.*\.tsx?(?:\?|$)/.test(url)) return next(url, context);
  const path = fileURLToPath(url);
  return { format: "module", source: transpile(readFileSync(path, "utf8"), path), shortCircuit: true };
}
