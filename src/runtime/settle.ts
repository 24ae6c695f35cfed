import type { Priority } from "../rules/priority.js";
import { readyLanes } from "../store/ready.js";
import { drain } from "./lanes/drain.js";
import type { Services } from "./services.js";

/** Timers announce nothing, so the whole list is read again after this many lanes. */
const LANES_PER_LOOK = 100;

/** Does everything that is due, one lane at a time and the most urgent first. */
export async function settle(services: Services): Promise<void> {
  const { store, clock, notify } = services;
  const announced = new Set<string>();
  services.notify = (lanes) => {
    for (const lane of lanes) announced.add(lane);
    notify(lanes);
  };

  async function isOvertaken(priority: Priority): Promise<boolean> {
    const lanes = [...announced];
    announced.clear();
    return (await readyLanes(store, clock(), lanes)).some((other) => other.priority < priority);
  }

  try {
    while (!services.stopping) {
      announced.clear();
      const ready = await readyLanes(store, clock());
      if (ready.length === 0) return;
      for (const { lane, priority } of ready.slice(0, LANES_PER_LOOK)) {
        if (services.stopping || (await isOvertaken(priority))) break;
        await drain(services, lane);
      }
    }
  } finally {
    services.notify = notify;
  }
}
