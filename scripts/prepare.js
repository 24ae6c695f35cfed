// npm runs this after installing in a checkout, before packing or linking, and for an install from git.
import { buildWithTypes, ensureBuilt } from "./steps/dist.js";

const { npm_command: command, INIT_CWD: startedIn } = process.env;
const isPacking =
  ["pack", "publish"].includes(command) || (command !== "exec" && startedIn !== process.cwd());

await (isPacking ? buildWithTypes("--noCheck") : ensureBuilt({ dev: false }));
