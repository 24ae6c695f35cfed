import { setImmediate as nextTurn } from "node:timers/promises";
import type { Webhook } from "../github/webhooks.js";
import { SECOND } from "../text/duration.js";
import { combine, type Intake, intakeOf } from "./intake.js";
import { type Services, save } from "./services.js";

export interface Receiver {
  /** Resolves once whatever matters in the webhook is on disk. */
  receive(webhook: Webhook): Promise<void>;
  /** A delivery has just had to wait long for its answer. */
  answersLate(): boolean;
}

/** GitHub waits ten seconds, of which a delivery may have spent some before it got here. */
const LATE_FROM = SECOND / 2;
const LATE_FOR = SECOND;

/** Deliveries that arrive together share one transaction, and so one sync to disk. */
export function createReceiver(services: Services): Receiver {
  let gathering: { intakes: Intake[]; stored: Promise<void> } | undefined;
  let writing: Promise<unknown> = Promise.resolve();
  let lateUntil = 0;

  async function storeTogether(intakes: Intake[]): Promise<void> {
    const start = performance.now();
    await writing;
    await nextTurn();
    gathering = undefined;
    const saved = save(services, combine(intakes));
    writing = saved.catch(() => {});
    await saved;
    if (performance.now() - start > LATE_FROM) lateUntil = performance.now() + LATE_FOR;
  }

  return {
    async receive(webhook) {
      const intake = await intakeOf(services, webhook);
      if (!intake) return;
      if (!gathering) {
        const intakes: Intake[] = [];
        gathering = { intakes, stored: storeTogether(intakes) };
      }
      gathering.intakes.push(intake);
      await gathering.stored;
    },
    answersLate: () => performance.now() < lateUntil,
  };
}
