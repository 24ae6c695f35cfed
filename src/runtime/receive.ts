import { setImmediate as nextTurn } from "node:timers/promises";
import type { Webhook } from "../github/webhooks.js";
import { combine, type Intake, intakeOf } from "./intake.js";
import { type Services, save } from "./services.js";

export interface Receiver {
  /** Resolves once whatever matters in the webhook is on disk. */
  receive(webhook: Webhook): Promise<void>;
  /** Deliveries are coming in faster than one at a time. */
  isBusy(): boolean;
}

const BUSY_FROM = 8;
const BUSY_FOR = 250;

/** Deliveries that arrive together share one transaction, and so one sync to disk. */
export function createReceiver(services: Services): Receiver {
  let gathering: { intakes: Intake[]; stored: Promise<void> } | undefined;
  let writing: Promise<unknown> = Promise.resolve();
  let busyUntil = 0;

  async function storeTogether(intakes: Intake[]): Promise<void> {
    await writing;
    await nextTurn();
    gathering = undefined;
    if (intakes.length >= BUSY_FROM) busyUntil = performance.now() + BUSY_FOR;
    const saved = save(services, combine(intakes));
    writing = saved.catch(() => {});
    await saved;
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
    isBusy: () => performance.now() < busyUntil,
  };
}
