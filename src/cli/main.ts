#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";

/** Loaded on demand, so that `scan` does not pay for a database driver. */
const SUBCOMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ["serve", () => import("./serve.js")],
  ["run", () => import("./run.js")],
  ["setup", () => import("./setup.js")],
  ["doctor", () => import("./doctor.js")],
  ["playground", () => import("./playground.js")],
  ["init", () => import("./init.js")],
  ["validate", () => import("./validate.js")],
  ["simulate", () => import("./simulate.js")],
  ["calendar", () => import("./calendar.js")],
  ["scan", () => import("./scan.js")],
  ["site", () => import("./site.js")],
  ["queue", () => import("./queue.js")],
  ["export", () => import("./export.js")],
  ["import", () => import("./import.js")],
]);

const { version, description } = JSON.parse(
  readFileSync(new URL("../../package.json", import.meta.url), "utf8"),
);
const program = new Command("fcpbot").description(description).version(version);

/** Help, and the suggestion for an unknown name, need them all. */
function loadersFor(word = "") {
  if (["--version", "-V"].includes(word)) return [];
  const requested = SUBCOMMANDS.get(word);
  return requested ? [requested] : SUBCOMMANDS.values();
}

// A reader such as `head` may close the pipe early; that is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  for (const load of loadersFor(process.argv[2])) program.addCommand((await load()).command);
  await program.parseAsync();
} catch (error) {
  console.error(`fcpbot: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
