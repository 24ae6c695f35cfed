// What action.yml runs. A runner hands over a bare commit, so this installs and builds it first.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { ensureBuilt } from "./steps/dist.js";
import { root } from "./steps/run.js";

/** Takes an input out of the environment, so that npm never sees a secret. */
function takeInput(name) {
  const variable = `INPUT_${name.toUpperCase()}`;
  const value = process.env[variable]?.trim();
  delete process.env[variable];
  return value || undefined;
}

const variables = {
  GITHUB_TOKEN: takeInput("token"),
  APP_ID: takeInput("app-id"),
  PRIVATE_KEY: takeInput("private-key"),
  PUBLIC_URL: takeInput("public-url") ?? process.env.PUBLIC_URL,
  // These may be set for the job's other steps.
  PRIVATE_KEY_PATH: undefined,
  DATABASE_URL: undefined,
};
const [drop, site, sitePrivate] = ["drop", "site", "site-private"].map(takeInput);

async function fcpbot(...args) {
  const child = spawn(process.execPath, [join(root, "dist/cli/main.js"), ...args], {
    stdio: "inherit",
    env: { ...process.env, ...variables },
  });
  // A runner that cancels a job signals only this process.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => child.kill(signal));
  const [code] = await once(child, "exit");
  if (code !== 0) process.exit(code ?? 1);
}

await ensureBuilt({ dev: false });
await fcpbot("run", ...(drop ? [`--drop=${drop}`] : []));
if (site) await fcpbot("site", ...(sitePrivate === "true" ? ["--private"] : []), "--", site);
