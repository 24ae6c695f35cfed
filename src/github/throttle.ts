import { isBackground, PRIORITY, type Priority } from "../rules/priority.js";
import { SECOND } from "../text/duration.js";

/** A `post` is a write that notifies people: a new comment or issue. */
export type RequestKind = "read" | "search" | "write" | "post";

/** Sends a request when its turn comes. Its priority is asked again while it waits, since it may rise. */
export type Throttle = <T>(kind: RequestKind, priority: () => Priority, send: () => Promise<T>) => Promise<T>;

interface Pace {
  gap: number;
  applies(kind: RequestKind, priority: Priority): boolean;
}

const PACES: Pace[] = [
  { gap: SECOND, applies: (kind) => kind === "write" || kind === "post" },
  { gap: 3 * SECOND, applies: (kind) => kind === "post" },
  // Four fifths of the 500 an hour that GitHub allows.
  { gap: 9 * SECOND, applies: (kind, priority) => kind === "post" && isBackground(priority) },
  { gap: 2 * SECOND, applies: (kind) => kind === "search" },
];

/** A command may take this many turns early, which later requests make up for. GitHub allows 80 writes a minute. */
const TURNS_AHEAD = 10;
/** Commands have as many again. GitHub allows 100. */
const AT_ONCE = 10;
const LOOK_AGAIN = SECOND / 10;

export const noThrottle: Throttle = (_kind, _priority, send) => send();

/**
 * Spaces out one installation's requests as GitHub asks, the most urgent first. Octokit's own throttle has one line
 * for all, in which an answer to a person stands behind every write of a scan.
 */
export function createThrottle(): Throttle {
  const paces = PACES.map((pace) => ({ ...pace, nextTurn: 0 }));
  const waiting = new Set<{ kind: RequestKind; priority(): Priority; go(): void }>();
  let underWay = 0;
  let timer: NodeJS.Timeout | undefined;

  function release(): void {
    clearTimeout(timer);
    const now = performance.now();
    let soonest = Infinity;
    for (const request of [...waiting].sort((a, b) => a.priority() - b.priority())) {
      const priority = request.priority();
      const isCommand = priority === PRIORITY.command;
      const own = paces.filter(({ applies }) => applies(request.kind, priority));
      const turn = Math.max(
        ...own.map(({ nextTurn, gap }) => nextTurn - (isCommand ? TURNS_AHEAD * gap : 0)),
      );
      if (turn > now) soonest = Math.min(soonest, turn);
      else if (underWay < (isCommand ? 2 * AT_ONCE : AT_ONCE)) {
        for (const pace of own) pace.nextTurn = Math.max(pace.nextTurn, now) + pace.gap;
        underWay++;
        waiting.delete(request);
        request.go();
      }
    }
    if (waiting.size > 0) timer = setTimeout(release, Math.min(soonest - now, LOOK_AGAIN));
  }

  return async (kind, priority, send) => {
    await new Promise<void>((go) => {
      waiting.add({ kind, priority, go });
      release();
    });
    try {
      return await send();
    } finally {
      underWay--;
      release();
    }
  };
}
