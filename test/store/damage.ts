import { execFileSync } from "node:child_process";
import { sql } from "kysely";

const PAGE = 4096;

const OVERWRITE = `const fs = require("node:fs");
  fs.writeSync(fs.openSync(process.argv[1], "r+"), Buffer.alloc(${PAGE}, 7), 0, ${PAGE}, Number(process.argv[2]));`;

/** Overwrites a table's first page. From another process, since closing a file here would drop SQLite's locks. */
export async function damage({ db }, path, table) {
  await sql`pragma wal_checkpoint(truncate)`.execute(db);
  const { rows } = await sql`select rootpage from sqlite_master where name = ${table}`.execute(db);
  execFileSync(process.execPath, ["--eval", OVERWRITE, path, String((rows[0].rootpage - 1) * PAGE)]);
}
