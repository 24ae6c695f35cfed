import { Readable } from "node:stream";
import { z } from "zod";
import { exportBackup } from "./backup-export.js";
import { type BackupRecord, backupEncoder, readBackup, TABLES, type Table } from "./backup-format.js";
import { importBackup } from "./backup-import.js";
import { parseLane } from "./lanes.js";
import type { Store } from "./store.js";

/**
 * One repository's state as it is kept in git: a header, and then a backup's rows, one to a line, with their
 * documents written out so that people and diffs can read them. Git has its own checksums.
 */
const STATE_FORMAT = 1;

const headerSchema = z.object({
  fcpbot: z.literal("state"),
  format: z.int().positive(),
  /** The format of the backup whose rows these are. */
  backup: z.int().positive(),
  rows: z.int(),
  /** The lease under which this was saved. */
  lease: z.object({ commit: z.string(), blob: z.string() }).optional(),
  /** The keys that have signed the bot's posts. */
  keys: z.array(z.string()),
  /** The post that each seal was made for. */
  seals: z.record(z.string(), z.int()),
});

export type StateHeader = Pick<z.infer<typeof headerSchema>, "lease" | "keys" | "seals">;

/** A store's contents. */
export interface Rows {
  backup: number;
  records: BackupRecord[];
}

export async function readRows(store: Store): Promise<Rows> {
  const chunks: string[] = [];
  await exportBackup(store, async (text) => chunks.push(text));
  const [header, ...lines] = chunks.join("").trimEnd().split("\n").slice(0, -1);
  return { backup: JSON.parse(header ?? "").format, records: lines.map((line) => JSON.parse(line)) };
}

/** Fills an empty store, with all the checks of a restore. */
export async function writeRows(store: Store, { backup, records }: Rows): Promise<void> {
  const encoder = backupEncoder();
  const lines = [
    `${JSON.stringify({ fcpbot: "backup", format: backup })}\n`,
    ...records.map(([table, row]) => encoder.rows(table, [row])),
    encoder.end(),
  ];
  await importBackup(store, await readBackup(Readable.from([Buffer.from(lines.join(""))])));
}

/** The columns that hold JSON as text. A finished event is an empty text. */
const DOCUMENTS: Partial<Record<Table, string[]>> = {
  notes: ["value"],
  repos: ["config", "state"],
  log: ["entry"],
  threads: ["state", "entries"],
  inbox: ["event"],
};

type Line = [Table, Record<string, unknown>];

function withDocuments([table, row]: Line, convert: (cell: unknown) => unknown): Line {
  const converted = (DOCUMENTS[table] ?? []).map((column) => {
    const cell = row[column];
    if (cell === null || cell === "") return [column, cell];
    return [column, column === "entries" && Array.isArray(cell) ? cell.map(convert) : convert(cell)];
  });
  return [table, { ...row, ...Object.fromEntries(converted) }];
}

const unfolded = (record: BackupRecord): Line => withDocuments(record, (cell) => JSON.parse(String(cell)));

export function encodeState(header: StateHeader, { backup, records }: Rows): string {
  const lines = [
    { fcpbot: "state", format: STATE_FORMAT, backup, rows: records.length, ...header },
    ...records.map(unfolded),
  ];
  return lines.map((line) => `${JSON.stringify(line)}\n`).join("");
}

const lineSchema = z.tuple([z.enum(TABLES), z.record(z.string(), z.unknown())]);

function parseLine<T>(schema: z.ZodType<T>, line: string, number: number): T {
  try {
    return schema.parse(JSON.parse(line));
  } catch {
    throw new Error(`it is damaged at line ${number}`);
  }
}

/** The rows themselves are checked by `writeRows`. */
export function decodeState(text: string): StateHeader & Rows {
  const [first = "", ...lines] = text.trim().split("\n");
  const { format } = parseLine(headerSchema.pick({ fcpbot: true, format: true }), first, 1);
  if (format > STATE_FORMAT)
    throw new Error(
      `it was written by a newer fcpbot (format ${format}; this one reads up to ${STATE_FORMAT}). Upgrade fcpbot`,
    );
  const { backup, rows, lease, keys, seals } = parseLine(headerSchema, first, 1);
  const records = lines.map(
    (line, index) =>
      withDocuments(parseLine(lineSchema, line, index + 2), (cell) => JSON.stringify(cell)) as BackupRecord,
  );
  if (records.length !== rows) throw new Error(`it should have ${rows} rows, and has ${records.length}`);
  return { backup, records, lease, keys, seals };
}

/** Leaves out other repositories, and the notes, which belong to the operator. */
export function rowsOfRepo({ backup, records }: Rows, repoId: number, withChat = false): Rows {
  const isKept = ([table, row]: BackupRecord): boolean => {
    if (table === "notes") return false;
    if (table === "repos") return row.id === repoId;
    if (table !== "inbox" && table !== "lanes") return row.repo_id === repoId;
    const lane = parseLane(row.lane);
    return "repoId" in lane ? lane.repoId === repoId : withChat && lane.kind === "chat";
  };
  return { backup, records: records.filter(isKept) };
}

/** Equal for two states that differ only in how far the bot has looked, which the next look makes up for. */
export function essenceOf({ records }: Rows): string {
  const essential = records.flatMap((record): unknown[] => {
    const [table, row] = record;
    if (table === "inbox" && row.status === "done") return [];
    if (table === "repos")
      return [{ ...row, swept_at: 0, config: row.config && { ...JSON.parse(row.config), loadedAt: 0 } }];
    if (table !== "threads") return [record];
    const state = JSON.parse(row.state);
    return [
      { ...row, version: 0, state: { ...state, thread: { ...state.thread, updatedAt: 0, commentCount: 0 } } },
    ];
  });
  return JSON.stringify(essential);
}
