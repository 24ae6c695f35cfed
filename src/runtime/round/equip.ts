import { CONFIG_PATHS } from "../../config/load.js";
import { askingFoldersFor } from "../../github/absent-files.js";
import { withoutRereading } from "../../github/just-read.js";
import { confinedTo } from "../../github/one-repo.js";
import { type Seals, SLUG } from "../../github/seals.js";
import { clientWith } from "../../github/token-client.js";
import { readRepo } from "../../store/repos.js";
import type { Store } from "../../store/store.js";
import { createServices } from "../bot.js";
import type { Services } from "../services.js";
import { createGuard, type Guard } from "./guard.js";
import type { Session } from "./session.js";

/** The server's services, with one token and one repository. */
export interface Equipment {
  session: Session;
  services: Services;
  guard: Guard;
  holdLease(): Promise<void>;
}

export async function equip(
  session: Session,
  store: Store,
  { seals, log, holdLease }: { seals: Seals; log: Services["log"]; holdLease(): Promise<void> },
): Promise<Equipment> {
  const { settings, repo, token, app, meter, remote } = session;
  const guard = createGuard(meter, holdLease, () => {
    services.stopping = true;
  });
  const lookedFor = (await readRepo(store, repo.id))?.config?.sources ?? [];
  const lackedConfig = lookedFor.some(({ path }) => path === CONFIG_PATHS[1]);
  const layers = [
    meter.layer,
    // An App's login is its own, so its posts need no seal.
    ...(app ? [] : [seals.layer]),
    confinedTo(repo, remote.api),
    ...(lackedConfig ? [askingFoldersFor(CONFIG_PATHS, remote.api)] : []),
    guard.layer,
    withoutRereading(meter.now),
  ];
  // Once the round is abandoned, a lane's "trying again" is untrue, and the round gives the cause itself.
  const warn = (...parts: unknown[]) => guard.fatal || log.warn(String(parts.at(-1)));
  const client = { ...clientWith(settings.apiUrl, layers), log: { ...log, warn } };
  const services = await createServices(store, client, { ...settings, token });
  services.slug = app?.slug ?? SLUG;
  services.withoutWebhooks = true;
  // No push is sure to be heard of, so no stored config is recent enough.
  services.startedAt += 1;
  return { session, services, guard, holdLease };
}
