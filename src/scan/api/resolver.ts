import { LIMITS, NotCompared } from "./limits.js";
import type { Contents } from "./surface.js";

/** Follows names from file to file. Re-exports may run in a circle, or fork at every step, and neither may hang it. */
export class Resolver {
  private readonly underWay = new Set<unknown>();
  private steps = 0;

  /** Gives nothing if it is asked for `key` again before it has the answer. */
  protected once<T>(key: unknown, work: () => T): T | undefined {
    this.count(1);
    if (this.underWay.has(key)) return undefined;
    this.underWay.add(key);
    const result = work();
    this.underWay.delete(key);
    return result;
  }

  protected contentsOnce(key: unknown, work: () => Contents): Contents {
    const contents = this.once(key, work) ?? { reaches: [], unknown: [] };
    this.count(contents.reaches.length + contents.unknown.length);
    return contents;
  }

  protected count(steps: number): void {
    this.steps += steps;
    if (this.steps > LIMITS.stepsInPackage) throw new NotCompared("too-large");
  }
}
