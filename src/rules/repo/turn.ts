import type { Config } from "../../config/schema.js";
import type { RoutedEvent } from "../model/events.js";
import type { Lookups } from "../model/facts.js";
import type { RepoState } from "../model/repo.js";

export interface RepoFacts {
  repoId: number;
  config: Config;
  lookup: Pick<Lookups, "releases" | "register">;
}

/** One decision about a whole repository in the making. */
export interface RepoTurn extends RepoFacts {
  state: RepoState;
  now: number;
  events: RoutedEvent[];
  wakeAt?: number;
}
