import { getApp } from "../github/app.js";
import { GitHubError } from "../github/errors.js";
import { findDamage, tryWriting } from "../store/condition.js";
import { readNote } from "../store/notes.js";
import { HOUR, MINUTE, SECOND } from "../text/duration.js";
import type { Metrics } from "./metrics.js";
import { STORE_PATIENCE, withinTime } from "./patience.js";
import { describeError, type Services } from "./services.js";

/** Anyone may read `summary`. `detail` may name a host or a path, and goes only to the log. */
interface Trouble {
  summary: string;
  detail: string;
}

type Probe = () => Promise<Trouble | undefined>;

/** How long an answer waits for a probe whose slowness says nothing about this server. */
const SIDE_PATIENCE = SECOND / 2;

const trouble = (summary: string, cause: unknown): Trouble => ({ summary, detail: describeError(cause) });

/**
 * Anyone can ask for `/healthz`, so a probe's verdict is shared, and stands for as long as `rest` says, given the time
 * the probe took. A change in `alarms` ends that early.
 */
function shared(probe: Probe, rest: (took: number) => number, alarms = async () => 0): Probe {
  let last: { verdict: ReturnType<Probe>; until: number; alarms: number } | undefined;
  return async () => {
    const [start, count] = [performance.now(), await alarms()];
    const isRunning = last?.until === Infinity;
    if (last && (isRunning || (start < last.until && count === last.alarms))) return last.verdict;
    const run = { verdict: probe(), until: Infinity, alarms: count };
    last = run;
    return run.verdict.finally(async () => {
      // The probe's own failure is no new alarm.
      run.alarms = await alarms();
      run.until = performance.now() + rest(performance.now() - start);
    });
  };
}

/** While the probe is slow, or throws, its last verdict stands. */
function orLastVerdict(probe: Probe): Probe {
  let known: Trouble | undefined;
  async function learn(): Promise<void> {
    known = await probe();
  }
  return async () => {
    await withinTime(learn(), SIDE_PATIENCE).catch(() => {});
    return known;
  };
}

const counted = async (counter: Metrics["requests"], label: string, value: string | number) =>
  (await counter.get()).values.reduce((sum, row) => sum + (row.labels[label] === value ? row.value : 0), 0);

const storeFailures = async ({ deliveries, failures }: Metrics) =>
  (await counted(deliveries, "status", 500)) + (await counted(failures, "kind", "internal"));

/** It takes about a thousandth of the server's time. */
function damageProbe({ store, metrics }: Services): Probe {
  const look = async () => {
    const damage = await findDamage(store, "quick");
    return damage ? trouble("The store is damaged.", damage) : undefined;
  };
  const rest = (took: number) => Math.min(1000 * took, HOUR);
  return orLastVerdict(shared(look, rest, () => storeFailures(metrics)));
}

function accessProbe({ store, metrics }: Services): Probe {
  const unwritable = (error: unknown) => {
    const why = /is full|No space/.test(describeError(error)) ? ": its disk is full" : "";
    return trouble(`The store cannot be written${why}.`, error);
  };
  const unreadable = (error: unknown) => trouble("The store cannot be read.", error);
  const reading = shared(
    () => readNote(store, "slug").then(() => undefined, unreadable),
    () => 0,
  );
  const writing = shared(
    () => tryWriting(store).then(() => undefined, unwritable),
    () => SECOND,
    () => storeFailures(metrics),
  );
  const both = async () => (await reading()) ?? writing();
  return () =>
    withinTime(both(), STORE_PATIENCE).catch((error) => trouble("The store does not answer.", error));
}

/** An outage of GitHub's is no fault of this server's, and changes nothing here. */
function credentialsProbe({ api, metrics }: Services): Probe {
  let isAccepted = false;
  async function signIn() {
    isAccepted = false;
    try {
      await getApp(api());
      isAccepted = true;
      return undefined;
    } catch (error) {
      if (!(error instanceof GitHubError) || ![401, 404].includes(error.status)) throw error;
      return trouble("GitHub does not accept APP_ID and the private key.", error);
    }
  }
  const rest = () => (isAccepted ? MINUTE : 5 * SECOND);
  return orLastVerdict(shared(signIn, rest, () => counted(metrics.requests, "status", 401)));
}

/** Gives what `/healthz` asks: why this server cannot do its job, if it cannot. The log is told of each change. */
export function watchHealth(services: Services): () => Promise<string | undefined> {
  const probes = [damageProbe(services), accessProbe(services), credentialsProbe(services)];
  let told: string | undefined;
  return async () => {
    const found = (await Promise.all(probes.map((probe) => probe()))).find(Boolean);
    if (found && found.summary !== told)
      services.log.error(`Unhealthy: ${found.summary} (${found.detail}) See \`fcpbot doctor\`.`);
    if (!found && told) services.log.info("Healthy again.");
    told = found?.summary;
    return told;
  };
}
