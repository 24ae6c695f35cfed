// `npm start`. package.json runs this with `exec`, since a shell between it and npm would swallow signals.
import { ensureBuilt } from "./steps/dist.js";
import { root } from "./steps/run.js";

const CREDENTIALS = ["APP_ID", "PRIVATE_KEY", "PRIVATE_KEY_PATH", "WEBHOOK_SECRET"];

/** Ctrl-C comes twice, from the terminal and again from npm. The echo must not cut a clean stop short. */
function ignoreEchoOf(signal) {
  const ignore = () => {};
  process.once(signal, () => {
    if (process.listenerCount(signal) === 0) return process.kill(process.pid, signal);
    process.on(signal, ignore);
    setTimeout(() => process.off(signal, ignore), 1000).unref();
  });
}

process.chdir(root);
await ensureBuilt({ dev: false });

const { environment } = await import("../dist/cli/environment.js");
const env = environment();
// With only some of the credentials, `serve` says which are missing.
const serves = env.NODE_ENV === "production" || CREDENTIALS.some((name) => env[name]?.trim());

ignoreEchoOf("SIGINT");
ignoreEchoOf("SIGTERM");
process.argv.splice(2, 0, serves ? "serve" : "playground");
await import("../dist/cli/main.js");
