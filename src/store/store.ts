import type { Engine } from "./migrations.js";
import type { Database } from "./tables.js";

export interface Store {
  db: Database;
  engine: Engine;
  /** Runs `work` unless another process is working on the lane, and tells whether it ran. */
  withLane(lane: string, work: () => Promise<void>): Promise<boolean>;
  close(): Promise<void>;
}
