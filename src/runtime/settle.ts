import { readyLanes } from "./dispatch.js";
import { drain } from "./lanes/drain.js";
import type { Services } from "./services.js";

/** Does everything that is due, one lane at a time. */
export async function settle(services: Services): Promise<void> {
  for (let lanes = await readyLanes(services); lanes.length > 0; lanes = await readyLanes(services)) {
    for (const lane of lanes) if (!services.stopping) await drain(services, lane);
    if (services.stopping) return;
  }
}
