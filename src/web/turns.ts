import { setImmediate } from "node:timers/promises";

let lastInLine: Promise<void> = Promise.resolve();

/**
 * Waits in line for one pass of the event loop. SQLite never yields by itself, so all visitors' work is cut into
 * steps that each wait here first. However many visitors there are, a webhook then waits behind one step at a time.
 */
export function takeTurn(): Promise<void> {
  lastInLine = lastInLine.then(() => setImmediate());
  return lastInLine;
}
