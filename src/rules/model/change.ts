import type { ThreadRef } from "./thread.js";

/** A release, or the best that can be said of one that is not yet published. */
export type Release =
  { kind: "dated"; version: string; date: number } | { kind: "coming"; ahead: number; earliest?: string };

export interface Cycle {
  /** The release that starts it. */
  version: string;
  start: number;
  /** Only expected, while the next release is unpublished. */
  end: number;
}

export interface Impact {
  affected: number;
  fixed?: number;
  total?: number;
  spurious?: number;
  link?: string;
  by: string;
  at: number;
  /** The comment that reported it. */
  url: string;
  commit?: string;
}

export interface Declaration {
  name: string;
  mode: "warning" | "error";
  milestone?: string;
}

export type Outcome = "convert" | "revert" | "defer";

export interface Schedule {
  ships: Release;
  /** The release from which the warning may become an error. */
  ripens: Release;
  ripe: boolean;
}

/** What a pull request tells its tracking issue. */
export interface ChangeSummary extends Declaration {
  source: ThreadRef;
  standing: "open" | "merged" | "merged-elsewhere" | "closed" | "withdrawn";
  mergedAt?: number;
  impact?: Impact;
  schedule?: Schedule;
}

/** The pull request's side of a breaking change. */
export interface Procedure {
  /** Why it looks breaking: `title`, `footer`, `changeset:PATH` or `lint:NAME`. */
  signals: string[];
  dismissed: string[];
  dismissedBy?: string;
  declared?: Declaration;
  impact?: Impact;
  notifiedBy?: string;
  exempt?: true;
  /** What was last decided on the tracking issue. */
  outcome?: Outcome;
  /** The summary last sent to the tracking issue. */
  summary?: ChangeSummary;
  /** Whether the procedure comment and the label were last shown as active. */
  shown?: "active" | "inactive";
}

/** The tracking issue's side of a breaking change. */
export interface BreakingChange extends ChangeSummary {
  nomination?: { cycle?: Cycle; called?: true };
  /** The cycle in which a nomination last ended: `auto_nominate` waits for the next. */
  restingIn?: string;
  outcome?: Outcome;
}
