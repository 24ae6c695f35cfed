import type { Thread } from "../github/model.js";
import { found } from "../github/refusal.js";
import type { World } from "../world.js";

/** Where a scenario stands between two steps. */
export interface Stage {
  world: World;
  current?: Thread;
  /** Within `together`: each thread's status comment as it was before the first tick. */
  stalePages?: Map<Thread, string | undefined>;
}

export const currentThread = ({ current }: Stage): Thread =>
  found(current, "there is no current thread; open one first");
