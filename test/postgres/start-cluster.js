import { execFileSync, spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import {
  chownSync,
  existsSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { freePort } from "../free-port.js";

const DEBIAN = "/usr/lib/postgresql";

const SETTINGS = ["listen_addresses=127.0.0.1", "unix_socket_directories=", "max_connections=300"];

function findPrograms() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  return [
    ...(process.env.PATH ?? "").split(delimiter),
    ...versions.map((version) => join(DEBIAN, version, "bin")),
  ].find((folder) => ["initdb", "postgres"].every((program) => existsSync(join(folder, program))));
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser() {
  if (process.getuid?.() !== 0) return undefined;
  const name = spawnSync("id", ["postgres"]).status === 0 ? "postgres" : "nobody";
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, name])));
  return { uid, gid };
}

async function answers(url) {
  const client = new pg.Client(url);
  return client.connect().then(
    () => client.end().then(() => true),
    () => false,
  );
}

/** Starts a throwaway cluster on loopback, and leaves its URL in TEST_POSTGRES_URL. The benchmark wants `fsync`. */
export default async function startCluster({ fsync = false } = {}) {
  delete process.env.TEST_POSTGRES_URL;
  const programs = findPrograms();
  if (!programs) {
    const missing = `PostgreSQL's initdb and postgres are neither on PATH nor in ${DEBIAN}/*/bin`;
    if (process.env.CI) throw new Error(`${missing}. With CI set, its tests are never skipped.`);
    return console.warn(`\n${missing}, so the tests in test/postgres are skipped.`);
  }

  const user = unprivilegedUser();
  // Root's own temporary folder may be closed to that user.
  const folder = mkdtempSync(join(user ? "/tmp" : tmpdir(), "fcpbot-postgres-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  if (user) chownSync(folder, user.uid, user.gid);
  const password = randomUUID();
  writeFileSync(join(folder, "password"), password);
  if (user) chownSync(join(folder, "password"), user.uid, user.gid);
  const options = { ...user, cwd: folder, env: { LC_ALL: "C" } };
  const init = "-D data -U postgres --pwfile password --auth password -E UTF8 --no-sync";
  execFileSync(join(programs, "initdb"), init.split(" "), options);

  const port = await freePort();
  const log = openSync(join(folder, "log"), "w");
  const settings = [...SETTINGS, `fsync=${fsync}`, `port=${port}`].map((setting) => `--${setting}`);
  const server = spawn(join(programs, "postgres"), ["-D", "data", ...settings], {
    ...options,
    stdio: ["ignore", log, log],
  });
  process.prependListener("exit", () => server.kill("SIGQUIT"));
  globalThis.postgresServer = server;

  const url = `postgres://postgres:${password}@127.0.0.1:${port}/postgres`;
  for (const deadline = Date.now() + 60_000; !(await answers(url)); await sleep(50)) {
    if (server.exitCode !== null || Date.now() > deadline)
      throw new Error(`PostgreSQL did not start:\n${readFileSync(join(folder, "log"), "utf8")}`);
  }
  process.env.TEST_POSTGRES_URL = url;
}
