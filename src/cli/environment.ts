import { existsSync } from "node:fs";
import type { Environment } from "../runtime/settings.js";

/** The process's variables, and under them those of `.env`, as with Probot. */
export function environment(): Environment {
  if (existsSync(".env")) process.loadEnvFile(".env");
  return process.env;
}
