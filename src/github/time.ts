import { SECOND } from "../text/duration.js";

/** How far GitHub's clock is ahead of ours, going by the `Date` of its answers. */
export class ClockSkew {
  milliseconds = 0;

  /**
   * A `Date` names only some second between our two times, so an estimate that fits it stays. A new one errs towards
   * the past, where a cursor loses nothing.
   */
  learn(date: string | undefined, sentAt: number, answeredAt: number): void {
    const theirs = Date.parse(date ?? "");
    if (Number.isNaN(theirs)) return;
    const [least, most] = [theirs - answeredAt, theirs + SECOND - 1 - sentAt];
    if (this.milliseconds < least || this.milliseconds > most) this.milliseconds = least;
  }
}
