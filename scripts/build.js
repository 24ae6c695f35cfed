import { ensureSqlite } from "./steps/dependencies.js";
import { build } from "./steps/dist.js";

build();
ensureSqlite();
