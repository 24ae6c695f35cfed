import { createRequire } from "node:module";
import type Libsql from "libsql";

interface Statement {
  /** Whether it returns rows. */
  reader: boolean;
  all(parameters: readonly unknown[]): unknown[];
  run(parameters: readonly unknown[]): { changes: number | bigint; lastInsertRowid: number | bigint };
}

/** A connection to a SQLite file, by a driver that needs no compiler. */
export interface Connection {
  exec(text: string): void;
  prepare(text: string): Statement;
  inTransaction(): boolean;
  close(): void;
}

/** The part of `node:sqlite` that is used. The types of Node.js 20 do not have it. */
interface BuiltIn {
  StatementSync: { prototype: object };
  DatabaseSync: new (
    path: string,
  ) => Pick<Connection, "exec" | "close"> & {
    isTransaction: boolean;
    prepare(text: string): {
      columns(): unknown[];
      all(...parameters: unknown[]): unknown[];
      run(...parameters: unknown[]): ReturnType<Statement["run"]>;
    };
  };
}

const require = createRequire(import.meta.url);

/** It has all that is needed from Node.js 22.16 on, where it still warns that it is experimental. */
function loadBuiltIn(): BuiltIn | undefined {
  const { emitWarning } = process;
  process.emitWarning = () => {};
  try {
    const sqlite = process.getBuiltinModule("node:sqlite") as BuiltIn | undefined;
    return sqlite?.StatementSync && "columns" in sqlite.StatementSync.prototype ? sqlite : undefined;
  } finally {
    process.emitWarning = emitWarning;
  }
}

function connectBuiltIn({ DatabaseSync }: BuiltIn, path: string): Connection {
  const file = new DatabaseSync(path);
  return {
    exec: (text) => file.exec(text),
    prepare(text) {
      const statement = file.prepare(text);
      return {
        reader: statement.columns().length > 0,
        all: (parameters) => statement.all(...parameters),
        run: (parameters) => statement.run(...parameters),
      };
    },
    inTransaction: () => file.isTransaction,
    close: () => file.close(),
  };
}

function loadLibsql(): typeof Libsql {
  try {
    return require("libsql");
  } catch (cause) {
    throw new Error(
      `this Node.js has no SQLite of its own, and libsql does not load on ${process.platform}-${process.arch}. Use Node.js 22.16 or later, or install with optional dependencies`,
      { cause },
    );
  }
}

function connectLibsql(path: string, ownsLog: boolean): Connection {
  const file = new (loadLibsql())(path);
  // Asking a closed connection anything would abort the process.
  const open = () => {
    if (!file.open) throw new Error("The store is closed");
    return file;
  };
  return {
    exec: (text) => void open().exec(text),
    prepare(text) {
      const statement = open().prepare(text);
      return {
        reader: statement.columns().length > 0,
        all: (parameters) => statement.all(parameters),
        run: (parameters) => statement.run(parameters),
      };
    },
    inTransaction: () => open().inTransaction,
    // libsql lets go of a file only once its statements are garbage, so this does what SQLite would on closing.
    close() {
      if (open().inTransaction) file.exec("rollback");
      try {
        if (ownsLog)
          file.exec("pragma busy_timeout = 0; pragma wal_checkpoint; pragma journal_mode = delete");
      } catch {
        // Another process has the file open. The write-ahead log stays, and is read with the file.
      }
      file.close();
    },
  };
}

const builtIn = loadBuiltIn();

/**
 * By Node's own SQLite where there is one, and otherwise by libsql, which ships prebuilt. Their files are the same.
 * With `ownsLog`, closing moves the write-ahead log into the file, so that the file alone is the whole store.
 */
export const connect = (path: string, { ownsLog = false } = {}): Connection =>
  builtIn ? connectBuiltIn(builtIn, path) : connectLibsql(path, ownsLog);
