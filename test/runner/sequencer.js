import Sequencer from "@jest/test-sequencer";

/** Short files that run for long. Until it has timed them, Jest goes by size, and would end on them with idle cores. */
const SLOW = /(?:scenarios|chaos|replicas|sigkill)\.test\.ts$/;

export default class SlowFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).toSorted((a, b) => SLOW.test(b.path) - SLOW.test(a.path));
  }
}
