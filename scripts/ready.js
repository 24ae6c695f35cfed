// Makes a checkout ready for the tests and the benchmarks, doing only what is missing.
import { ensureInstalled, ensureSqlite } from "./steps/dependencies.js";
import { ensureBuilt } from "./steps/dist.js";

ensureInstalled({ dev: true });
ensureBuilt();
ensureSqlite();
