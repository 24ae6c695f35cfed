import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { pipeline } from "node:stream";
import { TLSSocket } from "node:tls";
import { afterAll, expect } from "@jest/globals";
import { withStore } from "../../src/store/open.js";
import { newPath } from "../store/fixture.js";
import { newDatabase, test } from "./database.js";

const [keyFile, certificateFile] = [newPath("key.pem"), newPath("certificate.pem")];
let database: Promise<{ plain: string; encrypted: string }>;
let proxy;
afterAll(() => proxy?.close());

/** The database, also behind a front that speaks only TLS, with a certificate signed by itself for another name. */
async function start() {
  const options = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=db.example";
  execFileSync("openssl", [...options.split(" "), "-keyout", keyFile, "-out", certificateFile], {
    stdio: "ignore",
  });
  const identity = { key: readFileSync(keyFile), cert: readFileSync(certificateFile) };
  const plain = new URL(await newDatabase());
  proxy = createServer((socket) =>
    socket.once("data", () => {
      socket.write("S");
      const secure = new TLSSocket(socket, { isServer: true, ...identity });
      pipeline(secure, connect(plain.port, plain.hostname), secure, () => {});
    }),
  ).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  return { plain: plain.href, encrypted: plain.href.replace(`:${plain.port}/`, `:${proxy.address().port}/`) };
}

test.each([
  ["encrypted", "require", "opened"],
  ["encrypted", "prefer", "opened"],
  ["encrypted", "no-verify", "opened"],
  ["encrypted", "verify-ca&sslrootcert=ROOT", "opened"],
  ["encrypted", "verify-ca", "sslrootcert=FILE"],
  ["encrypted", "verify-full", "sslrootcert=FILE"],
  ["encrypted", "require&sslrootcert=system", "sslrootcert=FILE"],
  ["encrypted", "verify-full&sslrootcert=ROOT", "does not match certificate"],
  ["plain", "prefer", "opened"],
  ["plain", "disable", "opened"],
  ["plain", "require", "Turn TLS on in PostgreSQL"],
  ["plain", "required", "sslmode must be"],
])("a server that is %s, with sslmode=%s: %s", async (server, mode, expected) => {
  database ??= start();
  const url = `${(await database)[server]}?sslmode=${mode.replace("ROOT", certificateFile)}`;
  expect(await withStore(url, "create", async () => "opened").catch(String)).toContain(expected);
});
