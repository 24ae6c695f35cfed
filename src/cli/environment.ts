import type { Environment } from "../runtime/settings.js";
import { readEnvFile } from "./setup/env-file.js";

/** The process's variables, and under them those of `.env`, as with Probot. */
export function environment(): Environment {
  for (const [name, value] of Object.entries(readEnvFile(".env"))) process.env[name] ??= value;
  return process.env;
}
