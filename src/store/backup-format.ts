import { createHash } from "node:crypto";
import type { Selectable } from "kysely";
import { z } from "zod";
import type { Tables } from "./tables.js";

/**
 * A backup is a header, one `[table, row]` per line, and a checksum. It holds nothing that `writeThread` derives,
 * so its format changes only when one of the rows below does, or a document in one.
 */
const BACKUP_FORMAT = 1;

const [int, text] = [z.int(), z.string()];
const [maybeInt, maybeText] = [int.nullable(), text.nullable()];

/** A column that is added to a table and forgotten here is a type error. */
const ROWS = {
  notes: z.strictObject({ name: text, value: text }),
  repos: z.strictObject({
    id: int,
    installation_id: int,
    owner: text,
    name: text,
    url: text,
    private: int,
    default_branch: text,
    status: z.enum(["active", "archived", "suspended", "removed"]),
    installed_at: int,
    swept_at: maybeInt,
    config: maybeText,
    state: maybeText,
  }),
  people: z.strictObject({ repo_id: int, written: text, id: int, login: text }),
  log: z.strictObject({ id: int, repo_id: int, number: int, entry: text }),
  threads: z.strictObject({
    repo_id: int,
    number: int,
    version: int,
    state: text,
    tags: z.array(text),
    entries: z.array(text),
  }),
  inbox: z.strictObject({
    id: int,
    key: maybeText,
    lane: text,
    type: text,
    event: text,
    status: z.enum(["pending", "parked", "done"]),
    not_before: int,
    attempts: int,
    error: maybeText,
    received_at: int,
  }),
  lanes: z.strictObject({
    lane: text,
    repo_id: maybeInt,
    wake_at: maybeInt,
    due_at: maybeInt,
    blocked_until: maybeInt,
    failures: int,
    error: maybeText,
  }),
} satisfies { [Name in keyof Tables]?: z.ZodType<Omit<Selectable<Tables[Name]>, "listed">> };

export type Table = keyof typeof ROWS;
export type Row<Name extends Table = Table> = z.output<(typeof ROWS)[Name]>;
export type BackupRecord = { [Name in Table]: [Name, Row<Name>] }[Table];
export type Counts = Record<Table, number>;

export const TABLES = Object.keys(ROWS) as Table[];

export const noRows = (): Counts => Object.fromEntries(TABLES.map((table) => [table, 0])) as Counts;

export const columnsOf = (table: Table): string[] => Object.keys(ROWS[table].shape);

/** Only ASCII, which no shell or editor on the way can garble. */
const lineOf = (value: unknown): string =>
  `${JSON.stringify(value).replace(/[\x7f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}\n`;

export function backupEncoder() {
  const hash = createHash("sha256");
  return {
    header: lineOf({ fcpbot: "backup", format: BACKUP_FORMAT }),
    rows(table: Table, rows: object[]): string {
      const lines = rows.map((row) => lineOf([table, row])).join("");
      hash.update(lines);
      return lines;
    },
    end: () => lineOf({ sha256: hash.digest("hex") }),
  };
}

const HEADER_LIMIT = 4096;
const LINE_LIMIT = 64 * 1024 * 1024;
const BYTE_ORDER_MARK = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;

/** ASCII in UTF-16 is ASCII with zero bytes between. A first line too long for a header is not read to its end. */
async function* linesOf(input: AsyncIterable<Buffer>): AsyncGenerator<string, void> {
  let limit = HEADER_LIMIT;
  let rest = "";
  let bytes = 0;
  for await (const chunk of input) {
    const pieces = chunk
      .toString("latin1")
      .replace(/[\0\r]/g, "")
      .split("\n");
    const last = pieces.pop();
    for (const piece of pieces) {
      yield rest + piece;
      [rest, bytes, limit] = ["", 0, LINE_LIMIT];
    }
    rest += last;
    if (pieces.length === 0) bytes += chunk.length;
    if (bytes > limit) return yield rest;
  }
  if (rest) yield rest;
}

function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

const header = z.object({ fcpbot: z.literal("backup"), format: z.int().positive() });
const trailer = z.object({ sha256: text });
const record = z.tuple([z.enum(TABLES), z.unknown()]);

function checkHeader(line: string | undefined): void {
  if (line === undefined) throw new Error("it is empty");
  if (line.startsWith("\x1f\x8b")) throw new Error("it is compressed. Pipe it through gunzip");
  if (line.startsWith("SQLite format 3"))
    throw new Error(
      "it is a SQLite database, not a backup. Point DATABASE_URL at it and run `fcpbot export`",
    );
  const format = header.safeParse(parse(line.replace(BYTE_ORDER_MARK, ""))).data?.format;
  if (format === undefined) throw new Error("it is not a backup written by `fcpbot export`");
  if (format > BACKUP_FORMAT)
    throw new Error(
      `it was written by a newer fcpbot (format ${format}; this one reads up to ${BACKUP_FORMAT}). Upgrade fcpbot`,
    );
}

async function* recordsOf(lines: AsyncGenerator<string, void>): AsyncGenerator<BackupRecord> {
  const hash = createHash("sha256");
  let number = 1;
  let ended = false;
  for await (const line of lines) {
    number++;
    if (!line.trim()) continue;
    if (ended) throw new Error(`it goes on after its checksum, at line ${number}`);
    const value = parse(line);
    const [table, raw] = record.safeParse(value).data ?? [];
    const row = table && ROWS[table].safeParse(raw).data;
    if (row) {
      hash.update(`${line}\n`);
      yield [table, row] as BackupRecord;
      continue;
    }
    const sha256 = trailer.safeParse(value).data?.sha256;
    if (sha256 === undefined && value === undefined && (await lines.next()).done) break;
    if (sha256 === undefined) throw new Error(`it is damaged at line ${number}`);
    if (sha256 !== hash.digest("hex"))
      throw new Error("it was edited or damaged: its checksum does not match");
    ended = true;
  }
  if (!ended) throw new Error(`it is cut short: it stops at line ${number}, before its checksum`);
}

/** Checks the header at once. The records are known to be whole only when the last has been read. */
export async function readBackup(input: AsyncIterable<Buffer>): Promise<AsyncIterable<BackupRecord>> {
  const lines = linesOf(input);
  checkHeader((await lines.next()).value ?? undefined);
  return recordsOf(lines);
}

export const describeCounts = ({ repos, threads, log, inbox }: Counts): string =>
  `repositories: ${repos}, threads: ${threads}, log entries: ${log}, inbox events: ${inbox}`;
