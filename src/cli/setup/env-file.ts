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
import { decodeText } from "../../text/decode.js";

/** One variable's lines. A quoted value may span several. */
const ASSIGNMENT = /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*("[^"]*"|'[^']*'|`[^`]*`)?(.*)$/gm;

const quoted = (value: string): string => (/^[\w+/=:.@%?&~-]*$/.test(value) ? value : `'${value}'`);

/** Appends the values. One that is replaced stays as a comment, since it may be the only copy of a key. */
function withVariables(text: string, values: Record<string, string>): string {
  const before: Record<string, string | undefined> = { ...parseEnv(text) };
  const changes = new Map(Object.entries(values).filter(([name, value]) => before[name] !== value));
  const kept = text
    .replaceAll("\r\n", "\n")
    .replace(ASSIGNMENT, (lines, name) => (changes.has(name) ? lines.replace(/^/gm, "# ") : lines))
    .trimEnd();
  const added = [...changes].map(([name, value]) => `${name}=${quoted(value)}\n`).join("");
  const result = kept ? `${kept}\n\n${added}` : added;
  return text.includes("\r\n") ? result.replaceAll("\n", "\r\n") : result;
}

const target = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

export const readEnvFile = (path: string): string => (existsSync(path) ? decodeText(readFileSync(path)) : "");

export function requireWritable(path: string): void {
  try {
    accessSync(dirname(target(path)), constants.W_OK);
    readEnvFile(path);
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
    writeFileSync(draft, withVariables(readEnvFile(path), values), { mode: 0o600, flag: "wx", flush: true });
    renameSync(draft, target(path));
  } finally {
    rmSync(draft, { force: true });
  }
}
