// Makes a checkout ready, doing only what is missing: for the tests and benchmarks, or with --omit=dev only to run.
import { ensureBuilt } from "./steps/dist.js";

await ensureBuilt({ dev: !process.argv.includes("--omit=dev") });
