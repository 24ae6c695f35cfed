import type { Scan } from "../settings.js";

/** Of one comparison, over all the versions that it reads. A file that did not change counts once. */
export const LIMITS = {
  files: 3_000,
  bytes: 30_000_000,
  bytesInFile: 2_000_000,
  /** Names that are followed or passed on. Re-exports multiply the paths by which an item is known. */
  stepsInPackage: 300_000,
  modulesInCrate: 20_000,
  /** Recovering from syntax errors can take the parser far longer than a file's size suggests. */
  millisecondsForFile: 20_000,
};

/** Ends a comparison that cannot be made. */
export class NotCompared extends Error {
  constructor(readonly reason: NonNullable<Scan["apiNotCompared"]>) {
    super(`the API was not compared: ${reason}`);
  }
}
