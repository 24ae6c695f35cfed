import type { Api } from "../../github/api.js";
import { GitHubError } from "../../github/errors.js";
import {
  type Grants,
  getHook,
  type Installation,
  OPTIONAL_GRANTS,
  readManifest,
} from "../../github/registration.js";
import { describeError } from "../../runtime/services.js";
import { type Finding, fault, ok, orOk, warning } from "./finding.js";

const LEVELS = ["read", "write", "admin"];

/** GitHub subscribes an App with `checks: write` to these, whether or not it lists them. */
const CHECK_EVENTS = ["check_run", "check_suite"];

function wantedGrants(): Grants {
  const { default_permissions, default_events } = readManifest();
  return { permissions: default_permissions, events: default_events };
}

const permissionsBeyond = (more: Grants, less: Grants): [string, string][] =>
  Object.entries(more.permissions).filter(
    ([name, level]) => LEVELS.indexOf(level) > LEVELS.indexOf(less.permissions[name] ?? ""),
  );

const eventsBeyond = (more: Grants, less: Grants): string[] =>
  more.events.filter(
    (event) =>
      !less.events.includes(event) && !(CHECK_EVENTS.includes(event) && less.permissions.checks === "write"),
  );

/** What the bot cannot do without. */
function neededGrants(): Grants {
  const wanted = wantedGrants();
  const permissions = Object.fromEntries(permissionsBeyond(wanted, OPTIONAL_GRANTS));
  return { permissions, events: eventsBeyond(wanted, OPTIONAL_GRANTS) };
}

const listed = (permissions: [string, string][]): string =>
  permissions.map(([name, level]) => `${name}: ${level}`).join(", ");

/** What `wanted` has and `granted` lacks, in words. */
function gapsIn(wanted: Grants, granted: Grants): string {
  const events = eventsBeyond(wanted, granted).join(", ");
  return [listed(permissionsBeyond(wanted, granted)), events && `events: ${events}`]
    .filter(Boolean)
    .join("; ");
}

export function signInFault(error: unknown, apiUrl: string): Finding {
  const refused =
    error instanceof GitHubError && [401, 403, 404].includes(error.status) && error.kind !== "limited";
  return refused
    ? fault(
        `${apiUrl} did not accept the credentials (${error.message}).`,
        "Check that APP_ID and the private key are of the same App, that the key is not revoked, and that this machine's clock is right.",
      )
    : fault(
        `${apiUrl} did not answer as GitHub should (${describeError(error)}).`,
        "Check the network, and GITHUB_API_URL or GHE_HOST. Then try again.",
      );
}

export function checkGrants(app: Grants, settingsUrl: string): Finding[] {
  const wanted = wantedGrants();
  const page = `${settingsUrl}/permissions`;
  const needed = neededGrants();
  const missing = listed(permissionsBeyond(needed, app));
  const optional = gapsIn(OPTIONAL_GRANTS, app);
  const extra = listed(permissionsBeyond(app, wanted));
  const events = eventsBeyond(needed, app).join(", ");
  const problems = [
    missing && fault(`The App lacks permissions (${missing}).`, `Grant them at ${page}`),
    events && fault(`The App is not subscribed to events (${events}).`, `Tick them at ${page}`),
    optional &&
      warning(
        `The App cannot see CI that reports commit statuses (${optional}).`,
        `If yours does, grant that at ${page}`,
      ),
    extra && warning(`The App has permissions that it does not need (${extra}).`, `Lower them at ${page}`),
  ];
  return orOk(
    problems.filter((problem) => problem !== ""),
    "The App's permissions and events match app.yml.",
  );
}

/** `expected` is empty when the server's public address is not known. */
export async function checkHook(
  api: Api,
  expected: string[],
  path: string,
  settingsUrl: string,
): Promise<Finding> {
  const hook = await getHook(api);
  const change = `At ${settingsUrl}, make the webhook active, with the URL ${expected[0] ?? `https://YOUR-SERVER${path}`}`;
  if (!hook) return warning("The App's webhook cannot be read, so it may have none.", change);
  if (!hook.url) return fault("The App has no webhook URL.", change);
  if (hook.content_type === "form")
    return fault("Webhooks are sent as forms.", "Set content_type to json with PATCH /app/hook/config.");
  const address = hook.url.replace(/\/\/[^/]*@/, "//").replace(/\?.*/, "");
  const text = `Webhooks go to ${address}`;
  if (expected.length > 0 ? expected.includes(address) : address.endsWith(path)) return ok(text);
  // A proxy may rightly stand between the two, unless the address is the server's own.
  const wrongPath = expected.some(
    (url) => URL.canParse(url) && `${address}/`.startsWith(`${new URL(url).origin}/`),
  );
  return (wrongPath ? fault : warning)(`${text}, which is not where this server expects them.`, change);
}

export function checkInstallation(installation: Installation, app: Grants): Finding {
  const { owner, url, suspended, isOrg } = installation;
  if (suspended) return fault(`The installation on ${owner} is suspended.`, `Unsuspend it at ${url}`);
  // What the App itself lacks is already reported, and a person's account has no members to read.
  function unaccepted(wanted: Grants): string {
    const notOffered = permissionsBeyond(wanted, app).map(([name]) => name);
    const permissions = Object.entries(wanted.permissions).filter(
      ([name]) => !notOffered.includes(name) && (isOrg || name !== "members"),
    );
    const events = wanted.events.filter((event) => app.events.includes(event));
    return gapsIn({ permissions: Object.fromEntries(permissions), events }, installation);
  }
  const missing = unaccepted(wantedGrants());
  return missing
    ? (unaccepted(neededGrants()) ? fault : warning)(
        `${owner} has not accepted all that the App asks for (${missing}).`,
        `Have an owner of ${owner} review the request at ${url}`,
      )
    : ok(`Installed on ${owner}.`);
}
