import type { Engine } from "./migrations.js";
import type { Database } from "./tables.js";

/** Asks for a lane to be run, by whichever replica has room. */
export interface Job {
  lane: string;
  /** The highest is taken first. */
  priority: number;
  /** In milliseconds. */
  delay: number;
}

/** What replicas pass work through. A job may be lost: the inbox and the timers still say what is to be done. */
export interface JobQueue {
  /** A lane that has a job waiting gets no second one. */
  offer(jobs: Job[]): Promise<void>;
  /** Removes jobs and names their lanes. */
  take(most: number): Promise<string[]>;
  close(): Promise<void>;
}

export interface Store {
  db: Database;
  engine: Engine;
  /** Creates or upgrades the tables, and refuses those of a newer program. */
  upgrade(): Promise<void>;
  /** Runs `work` unless another process is working on the lane, and tells whether it ran. */
  withLane(lane: string, work: () => Promise<void>): Promise<boolean>;
  /**
   * Within `withLane`, gives a check to make just before any write. It throws if another process has taken the lane
   * over, and otherwise keeps the lane for long enough to make the write. Elsewhere the check does nothing.
   */
  laneGuard(): () => Promise<void>;
  /** Whether a server is running on this store. Absent if none ever has, as far as can be told. */
  isServed(): Promise<boolean | undefined>;
  /** Makes this process one of the replicas, where the engine allows several. */
  join?(onError: (error: unknown) => void): Promise<JobQueue>;
  close(): Promise<void>;
}

/**
 * Why a store is opened. `create` makes and upgrades its tables. `serve` does too, and has a SQLite file to itself
 * among servers. `simulate` is `serve` for a store that will be thrown away, and does not wait for the disk. `visit`
 * takes only a store that is there and up to date.
 */
export type Use = "create" | "serve" | "simulate" | "visit";
