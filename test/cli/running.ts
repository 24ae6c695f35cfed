import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach } from "@jest/globals";
import { eventually } from "../serving.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = process.env.FCPBOT_DIST ?? join(ROOT, "dist");

const cleanups = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

export const afterTest = (cleanup) => cleanups.push(cleanup);

export function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), "fcpbot-cli-"));
  afterTest(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts a program with only these variables. */
export function launch(command, args, { cwd = emptyFolder(), env = {}, detached = false } = {}) {
  const child = spawn(command, args, { cwd, env: { PATH: process.env.PATH, ...env }, detached });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].on("data", (text) => {
      output[name] += text;
    });
  }
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  afterTest(() => child.kill() && ended);
  return {
    child,
    ended,
    /** Resolves with the match, once it is on standard output. */
    async prints(pattern) {
      await eventually(() => {
        if (!pattern.test(output.stdout) && child.exitCode === null) throw new Error(output.stdout);
      });
      const match = pattern.exec(output.stdout);
      if (!match) throw new Error(`It ended without printing ${pattern}:\n${output.stdout}${output.stderr}`);
      return match;
    },
  };
}

/** The built command line. */
export const fcpbot = (args, options) =>
  launch(process.execPath, [join(DIST, "cli/main.js"), ...args], options);
