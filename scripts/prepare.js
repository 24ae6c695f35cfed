// npm runs this after installing in a checkout, before packing, and for an install from git.
import { isInstalled } from "./steps/dependencies.js";
import { ensureBuilt } from "./steps/dist.js";

const { npm_command: command, INIT_CWD: startedIn } = process.env;
const installingHere = ["ci", "install"].includes(command) && startedIn === process.cwd();

// After `npm ci --omit=dev` there is no compiler, and fetching one would undo what was asked for.
if (!installingHere || isInstalled({ dev: true })) ensureBuilt();
