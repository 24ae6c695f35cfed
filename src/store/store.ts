import type { Engine } from "./migrations.js";
import type { Database } from "./tables.js";

export interface Store {
  db: Database;
  engine: Engine;
  /** Runs `work` unless another process is working on the lane, and tells whether it ran. */
  withLane(lane: string, work: () => Promise<void>): Promise<boolean>;
  close(): Promise<void>;
}

/**
 * Why a store is opened. `create` makes and upgrades its tables. `serve` does too, and has a SQLite file to itself
 * among servers. `visit` takes only a store that is there and up to date.
 */
export type Use = "create" | "serve" | "visit";
