import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { countOpenEvents } from "../store/inbox.js";
import type { Store } from "../store/store.js";
import { STORE_PATIENCE, withinTime } from "./patience.js";

export type Metrics = ReturnType<typeof createMetrics>;

/** Nothing here names a repository, since `/metrics` asks for no token. */
export function createMetrics(store: Store, withProcess: boolean) {
  const registry = new Registry();
  const registers = [registry];
  if (withProcess) collectDefaultMetrics({ register: registry });
  new Gauge({
    name: "fcpbot_inbox_events",
    help: "Events in the inbox that are pending or parked.",
    labelNames: ["status"],
    registers,
    async collect() {
      // The other metrics are wanted most when the store is down.
      const counts = await withinTime(countOpenEvents(store), STORE_PATIENCE).catch(() => undefined);
      this.reset();
      for (const [status, count] of Object.entries(counts ?? {})) this.set({ status }, count);
    },
  });
  const counter = (name: string, help: string, ...labelNames: string[]) =>
    new Counter({ name, help, labelNames, registers });
  return {
    registry,
    deliveries: counter(
      "fcpbot_deliveries_total",
      "Webhook deliveries, by the status they were answered with.",
      "status",
    ),
    requests: counter("fcpbot_github_requests_total", "Requests to GitHub.", "method", "status"),
    failures: counter(
      "fcpbot_failures_total",
      "Failed attempts at work, which will be retried or parked.",
      "kind",
    ),
    work: new Histogram({
      name: "fcpbot_work_seconds",
      help: "Time spent on one run of a lane.",
      labelNames: ["lane"],
      registers,
    }),
  };
}
