import { spawnSync } from "node:child_process";

/** What git prints, line by line; nothing outside a checkout, or where git is not installed. */
export function git(cwd: string, args: string[], input?: string): string[] {
  const options = { cwd, input, encoding: "utf8", maxBuffer: 64 * 1024 * 1024 } as const;
  const { stdout } = spawnSync("git", ["-c", "core.quotePath=false", ...args], options);
  return (stdout ?? "").split("\n").filter((line) => line !== "");
}
