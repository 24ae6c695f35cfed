import { SECOND } from "../text/duration.js";

/** How far GitHub's clock is ahead of ours, going by the `Date` of its answers. */
export class ClockSkew {
  milliseconds = 0;

  /** A `Date` names only some second between our two times, so the estimate moves no further than it must. */
  learn(date: string | undefined, sentAt: number, answeredAt: number): void {
    const theirs = Date.parse(date ?? "");
    if (Number.isNaN(theirs)) return;
    const [least, most] = [theirs - answeredAt, theirs + SECOND - 1 - sentAt];
    this.milliseconds = Math.max(least, Math.min(this.milliseconds, most));
  }
}
