import { copyFileSync, existsSync, rmSync } from "node:fs";

const PARTS = ["", "-wal", "-shm"];

function copyStore(from, to) {
  for (const part of PARTS) {
    rmSync(to + part, { force: true });
    if (existsSync(from + part)) copyFileSync(from + part, to + part);
  }
}

/** These two work on the store of a bot that is stopped. */
export const backUp = ({ settings: { databaseUrl } }, name = "backup") =>
  copyStore(databaseUrl, `${databaseUrl}.${name}`);

/** Where no backup has that name, the store is lost. */
export const restore = ({ settings: { databaseUrl } }, name = "backup") =>
  copyStore(`${databaseUrl}.${name}`, databaseUrl);
