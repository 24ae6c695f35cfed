import { SECOND } from "../text/duration.js";

/** How long monitoring waits for the store. Monitors commonly give up after five seconds. */
export const STORE_PATIENCE = 2 * SECOND;

/** Stops waiting for `work`, which goes on. */
export function withinTime<T>(work: Promise<T>, limit: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`no answer in ${limit / SECOND} s`)), limit);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
