import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export function fail(message) {
  console.error(`fcpbot: ${message}`);
  process.exit(1);
}

/** Tells whether it succeeded. All its output goes to standard error, which leaves standard output to the product. */
export const run = (command, args, options) =>
  spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], ...options }).status === 0;

/** The command line for npm. On Windows `npm` is a batch file, which only a shell could start. */
export function npmCommand(...args) {
  const cli = process.env.npm_execpath;
  return cli?.endsWith("npm-cli.js") ? [process.execPath, [cli, ...args]] : ["npm", args];
}
