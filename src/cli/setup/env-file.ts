import {
  accessSync,
  constants,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { parseEnv } from "node:util";
import type { Environment } from "../../runtime/settings.js";
import { decodeText } from "../../text/decode.js";

/** One variable's lines. A quoted value may span several. */
const ASSIGNMENT = /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*("[^"]*"|'[^']*'|`[^`]*`)?(.*)$/gm;

const quoted = (value: string): string => (/^[\w+/=:.@%?&~-]*$/.test(value) ? value : `'${value}'`);

/** Node's parser misreads a lone carriage return, and loses the variable after a line of spaces. */
const variablesIn = (text: string): Environment => ({
  ...parseEnv(text.replace(/\r\n?/g, "\n").replace(/^[ \t]+/gm, "")),
});

/** Appends the values. One that is replaced stays as a comment, since it may be the only copy of a key. */
function withVariables(text: string, values: Record<string, string>): string {
  const before = variablesIn(text);
  const changes = new Map(Object.entries(values).filter(([name, value]) => before[name] !== value));
  const kept = text
    .replace(/\r\n?/g, "\n")
    .replace(ASSIGNMENT, (lines, name) => (changes.has(name) ? lines.replace(/^/gm, "# ") : lines))
    .trimEnd();
  const added = [...changes].map(([name, value]) => `${name}=${quoted(value)}\n`).join("");
  const result = kept ? `${kept}\n\n${added}` : added;
  return text.includes("\r\n") ? result.replaceAll("\n", "\r\n") : result;
}

const target = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

const readText = (path: string): string => (existsSync(path) ? decodeText(readFileSync(path)) : "");

export const readEnvFile = (path: string): Environment => variablesIn(readText(path));

export function requireWritable(path: string): void {
  try {
    accessSync(dirname(target(path)), constants.W_OK);
    readText(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(
      `Cannot write ${path} here (${code}). Run setup in the folder where the server will run.`,
    );
  }
}

/** Replaces the file in one step, so that a full disk cannot empty it, by one that only its owner can read. */
export function updateEnvFile(path: string, values: Record<string, string>): void {
  const draft = `${target(path)}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, withVariables(readText(path), values), { mode: 0o600, flag: "wx", flush: true });
    renameSync(draft, target(path));
  } finally {
    rmSync(draft, { force: true });
  }
}
