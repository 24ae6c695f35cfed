import { randomUUID } from "node:crypto";
import { test as always } from "@jest/globals";
import pg from "pg";

const CLUSTER = process.env.TEST_POSTGRES_URL;

/** Skipped where there is no PostgreSQL. */
export const test = CLUSTER ? always : always.skip;

export async function query(url, text, values?) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** The URL of an empty database, which goes with the cluster. */
export async function newDatabase() {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await query(CLUSTER, `create database ${name}`);
  return new URL(name, CLUSTER).href;
}

/** Ends the connections that hold lanes, as a network fault would. */
export const cutLockConnections = (url) =>
  query(
    url,
    `select pg_terminate_backend(pid, 30000) from (select distinct pid from pg_locks where locktype = 'advisory'
      and database = (select oid from pg_database where datname = current_database())) as holders`,
  );

/** Saves a test the wait. */
export const endLeases = (url) => query(url, "update leases set ends_at = now()");
