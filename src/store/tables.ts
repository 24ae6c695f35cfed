import type { Generated, Kysely } from "kysely";

/** Times are epoch milliseconds by the process's clock; flags are 0 or 1; documents are JSON text. */
export interface Tables {
  repos: {
    id: number;
    installation_id: number;
    owner: string;
    name: string;
    url: string;
    private: number;
    default_branch: string;
    status: "active" | "archived" | "suspended" | "removed";
    installed_at: number;
    swept_at: number | null;
    config: string | null;
    state: string | null;
  };
  /** `listed` is a digest of the thread's rows in `listings`. */
  threads: { repo_id: number; number: number; version: number; state: string; listed: string | null };
  /** The dashboard's index, derived from `threads` by `listing.ts`. */
  listings: { repo_id: number; number: number; list: string; subject: string; item: number; rank: number };
  log: { id: Generated<number>; repo_id: number; number: number; entry: string };
  tags: { repo_id: number; number: number; tag: string };
  register: { repo_id: number; number: number; kind: string; from_at: number; entry: string };
  people: { repo_id: number; written: string; id: number; login: string };
  inbox: {
    id: Generated<number>;
    key: string | null;
    lane: string;
    type: string;
    event: string;
    status: "pending" | "parked" | "done";
    not_before: number;
    attempts: number;
    error: string | null;
    received_at: number;
  };
  lanes: {
    lane: string;
    repo_id: number | null;
    wake_at: number | null;
    due_at: number | null;
    blocked_until: number | null;
    failures: number;
    error: string | null;
  };
  notes: { name: string; value: string };
}

export type Database = Kysely<Tables>;

/** Keeps a statement under both databases' limits on parameters. */
export function* inBatches<T>(rows: T[], size = 500): Generator<T[]> {
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}

/** PostgreSQL refuses NUL in text. */
export const storable = (text: string): string => text.replaceAll("\u0000", "");
